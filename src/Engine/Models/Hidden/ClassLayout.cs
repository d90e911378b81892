using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Models;

/// <summary>
/// The tables of the families that hold a hidden class, laid end to end, and the steps of EM on them.
/// Rows that agree in all those families are one pattern.
/// </summary>
internal sealed class ClassLayout
{
    // Added to each count, so that no class is ruled out for good.
    private const float Smoothing = 0.05f;

    // EM stops once a step moves less than this share of the rows between classes.
    private const float Settled = 0.001f;

    private readonly ClassModel _model;
    private readonly Family[] _families;
    private readonly float[] _weights;

    // For each pattern, its cell in each family's table.
    private readonly int[] _cellsOfPatterns;

    // For each cell, that of the parents alone, and the number of the child's levels. The hidden variable's own cells have no levels.
    private readonly int[] _parentCell;
    private readonly int[] _levels;
    private readonly Vector256<float>[] _counts;
    private readonly Vector256<float>[] _logs;
    private readonly Vector256<float>[] _totals;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClassLayout(ClassModel model, Family[] families)
    {
        _model = model;
        _families = families;
        int[][] given = Array.ConvertAll(families, family => Sorted.Without(family.Parents, model.Hidden));
        int[][] sets = [.. families.Select((family, index) => family.Child == model.Hidden ? given[index] : Sorted.With(given[index], family.Child))];
        Patterns = model.CellsOf(sets.Aggregate(Sorted.Union));
        _weights = model.WeightsOf(Patterns);
        int[] examples = Patterns.Examples();
        int cellCount = sets.Sum(set => model.CellsOf(set).Count);
        _cellsOfPatterns = new int[examples.Length * families.Length];
        _parentCell = new int[cellCount];
        _levels = new int[cellCount];
        int firstCell = 0;
        int firstParentCell = 0;
        for (int index = 0; index < families.Length; index++)
        {
            Cells cells = model.CellsOf(sets[index]);
            Cells parents = model.CellsOf(given[index]);
            int levels = families[index].Child == model.Hidden ? 0 : model.CellsOf([families[index].Child]).Count;
            for (int pattern = 0; pattern < examples.Length; pattern++)
            {
                int cell = firstCell + cells.OfRow[examples[pattern]];
                _cellsOfPatterns[(pattern * families.Length) + index] = cell;
                _parentCell[cell] = firstParentCell + parents.OfRow[examples[pattern]];
                _levels[cell] = levels;
            }

            firstCell += cells.Count;
            firstParentCell += parents.Count;
        }

        _counts = new Vector256<float>[cellCount];
        _logs = new Vector256<float>[cellCount];
        _totals = new Vector256<float>[firstParentCell];
    }

    public Cells Patterns { get; }

    public bool IsOf(Family[] families) => families.Length == _families.Length
        && families.Zip(_families).All(pair => pair.First.Child == pair.Second.Child && pair.First.Parents.AsSpan().SequenceEqual(pair.Second.Parents));

    /// <param name="chances">It comes with each pattern's rows in each class, and leaves with its chances of the classes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(Vector256<float>[] chances, int size, int steps)
    {
        Array.Clear(_counts);
        float rows = 0;
        for (int pattern = 0; pattern < chances.Length; pattern++)
        {
            foreach (int cell in _cellsOfPatterns.AsSpan(pattern * _families.Length, _families.Length))
            {
                _counts[cell] += chances[pattern];
            }

            chances[pattern] /= _weights[pattern];
            rows += _weights[pattern];
        }

        Vector256<float> used = ClassVector.First(size);
        for (int step = 0; step < steps; step++)
        {
            _model.Context.ThrowIfCancelled();
            Maximise(used);
            if (Expect(chances, used) < Settled * rows)
            {
                return;
            }
        }
    }

    // From the counts to the logarithms of the tables' shares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Maximise(Vector256<float> used)
    {
        Array.Clear(_totals);
        for (int cell = 0; cell < _counts.Length; cell++)
        {
            _totals[_parentCell[cell]] += _counts[cell];
        }

        Vector256<float> ruledOut = (Vector256<float>.One - used) * float.MinValue;
        for (int cell = 0; cell < _counts.Length; cell++)
        {
            Vector256<float> count = _counts[cell] + Vector256.Create(Smoothing);
            _logs[cell] = _levels[cell] == 0
                ? ClassVector.Log(count) + ruledOut
                : ClassVector.Log(count / (_totals[_parentCell[cell]] + Vector256.Create(Smoothing * _levels[cell])));
        }
    }

    // From the shares to new chances and counts. It gives the rows that moved.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Expect(Vector256<float>[] chances, Vector256<float> used)
    {
        Vector256<float>[] counts = _counts;
        Vector256<float>[] logs = _logs;
        int width = _families.Length;
        Array.Clear(counts);
        Vector256<float> moved = default;
        for (int pattern = 0; pattern < chances.Length; pattern++)
        {
            ReadOnlySpan<int> cells = _cellsOfPatterns.AsSpan(pattern * width, width);
            Vector256<float> sum = default;
            foreach (int cell in cells)
            {
                sum += logs[cell];
            }

            Vector256<float> next = ClassVector.Chances(sum, used);
            Vector256<float> rows = next * _weights[pattern];
            moved += Vector256.Abs(next - chances[pattern]) * _weights[pattern];
            chances[pattern] = next;
            foreach (int cell in cells)
            {
                counts[cell] += rows;
            }
        }

        return ClassVector.Sum(moved).ToScalar() / 2;
    }
}
