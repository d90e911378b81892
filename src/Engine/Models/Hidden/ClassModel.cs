using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Categories with a hidden variable of a few classes. A set costs what the BDeu score charges for its full table.
/// The model works on the distinct rows, in an order that their values decide. A blank counts as one more level.
/// </summary>
internal sealed class ClassModel : HiddenModel
{
    // The prior is worth this many rows, spread evenly over a table's cells.
    private const double PriorRows = 2;

    // The most cell numbers that are kept for later.
    private const int MostRemembered = 1 << 22;

    // At the start, each value in which a row differs from a class's example makes that class less likely by this many nats.
    private const float Pull = 1.5f;

    private readonly Cells[] _columns;
    private readonly Dictionary<ulong, Cells> _cells = [];
    private Vector256<float>[] _tally = [];
    private ClassLayout? _layout;

    /// <param name="worth">How much one row counts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClassModel(CategoricalData data, double worth, RunContext context)
        : base(data.SortedColumns.Length)
    {
        Context = context;
        Distinct = DistinctOf(data, context);
        int[] examples = Distinct.Examples();
        _columns = Array.ConvertAll(data.SortedColumns, column => CellsOf(column, examples));
        var rows = new int[Distinct.Count];
        for (int row = 0; row < data.StoredRowCount; row++)
        {
            rows[Distinct.OfRow[row]] += data.Weights?[row] ?? 1;
        }

        Weights = Array.ConvertAll(rows, count => (float)(count * worth));
    }

    public RunContext Context { get; }

    /// <summary>Each stored row's number among the distinct ones. All other cells are of those.</summary>
    public Cells Distinct { get; }

    public float[] Weights { get; }

    /// <summary>Each class starts around one combination of the members' values: a common one that is unlike those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override HiddenFit Start(int[] members)
    {
        Cells patterns = CellsOf(members);
        int[] examples = patterns.Examples();
        float[] weights = WeightsOf(patterns);
        var logs = new Vector256<float>[patterns.Count];
        Array.Fill(logs, Vector256.Create(float.MinValue));
        var nearest = new int[patterns.Count];
        Array.Fill(nearest, members.Length);
        int size = Math.Min(ClassVector.Count, patterns.Count);
        for (int state = 0; state < size; state++)
        {
            int centre = 0;
            for (int pattern = 1; pattern < logs.Length; pattern++)
            {
                centre = Appeal(pattern) > Appeal(centre) ? pattern : centre;
            }

            for (int pattern = 0; pattern < logs.Length; pattern++)
            {
                int distance = Distance(members, examples[pattern], examples[centre]);
                nearest[pattern] = Math.Min(nearest[pattern], distance);
                logs[pattern] = logs[pattern].WithElement(state, -Pull * distance);
            }
        }

        return ClassFit.FromLogs(this, size, patterns, logs);

        float Appeal(int pattern) => weights[pattern] * nearest[pattern] * nearest[pattern];
    }

    public Cells CellsOf(ReadOnlySpan<int> set)
    {
        if (set.Length == 1)
        {
            return _columns[set[0]];
        }

        ulong key = KeyOf(set);
        if (!_cells.TryGetValue(key, out Cells? cells))
        {
            cells = set.IsEmpty ? new(new int[Weights.Length], 1) : CellsOf(set[..^1]).Crossed(_columns[set[^1]]);
            if ((long)_cells.Count * Weights.Length > MostRemembered)
            {
                _cells.Clear();
            }

            _cells[key] = cells;
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] WeightsOf(Cells cells)
    {
        var weights = new float[cells.Count];
        AddWeights(cells, weights);
        return weights;
    }

    /// <summary>The last one is kept, since fits of several sizes follow one another.</summary>
    public ClassLayout LayoutOf(Family[] families) => _layout = _layout?.IsOf(families) == true ? _layout : new(this, families);

    /// <summary>Room for counts, all 0. It is good until the next call.</summary>
    public Span<Vector256<float>> Tally(int length)
    {
        _tally = _tally.Length < length ? new Vector256<float>[2 * length] : _tally;
        Array.Clear(_tally, 0, length);
        return _tally.AsSpan(0, length);
    }

    /// <summary>The cost of a table from the counts of its occupied cells. A count below 1 stands for the chance of one row.</summary>
    /// <param name="classes">The table has this many cells for each of the columns' own.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(ReadOnlySpan<Vector256<float>> counts, int[] columns, int classes)
    {
        double logPrior = Math.Log(PriorRows / classes);
        foreach (int column in columns)
        {
            logPrior -= Math.Log(_columns[column].Count);
        }

        Vector256<float> prior = Vector256.Create((float)Math.Exp(logPrior));
        Vector256<float> ofOneRow = ClassVector.LogGamma(prior + Vector256<float>.One);
        double cost = 0;
        foreach (Vector256<float> count in counts)
        {
            Vector256<float> ofFirstRow = Vector256.Min(count, Vector256<float>.One) * (float)logPrior;
            Vector256<float> ofLaterRows = ClassVector.LogGamma(prior + Vector256.Max(count, Vector256<float>.One)) - ofOneRow;
            cost -= ClassVector.Sum(ofFirstRow + ofLaterRows).ToScalar();
        }

        return cost;
    }

    protected override double Measure(int[] set)
    {
        Cells cells = CellsOf(set);
        Span<Vector256<float>> counts = Tally((cells.Count / ClassVector.Count) + 1);
        AddWeights(cells, MemoryMarshal.Cast<Vector256<float>, float>(counts));
        return CostOf(counts, set, classes: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cells CellsOf(CategoricalColumn column, int[] rows)
    {
        ColumnCodes codes = column.Codes;
        var levels = new int[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            levels[row] = codes[rows[row]];
        }

        return new(levels, column.Levels.Count + Math.Sign(column.MissingCount));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cells DistinctOf(CategoricalData data, RunContext context)
    {
        var keys = new ulong[data.StoredRowCount];
        foreach (CategoricalColumn column in data.SortedColumns)
        {
            context.ThrowIfCancelled();
            ColumnCodes codes = column.Codes;
            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] = SeededRandom.Mix(keys[row] + (ulong)codes[row] + 1);
            }
        }

        int[] rows = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, rows);
        var numbers = new int[keys.Length];
        int count = 0;
        for (int place = 0; place < keys.Length; place++)
        {
            count += place == 0 || keys[place] != keys[place - 1] ? 1 : 0;
            numbers[rows[place]] = count - 1;
        }

        return new(numbers, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeights(Cells cells, Span<float> sums)
    {
        int[] ofRow = cells.OfRow;
        float[] weights = Weights;
        for (int row = 0; row < ofRow.Length; row++)
        {
            sums[ofRow[row]] += weights[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Distance(int[] members, int row, int other)
    {
        int distance = 0;
        foreach (int member in members)
        {
            int[] levels = _columns[member].OfRow;
            distance += levels[row] == levels[other] ? 0 : 1;
        }

        return distance;
    }
}
