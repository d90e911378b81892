using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Models;

/// <summary>Each row's chances of the hidden classes.</summary>
/// <param name="patterns">The rows of one pattern share their chances.</param>
internal sealed class ClassFit(ClassModel model, int size, Cells patterns, Vector256<float>[] chances) : HiddenFit(model, size)
{
    private const float Tiny = 1e-20f;

    // A row that only one class explains counts as this likely in the others.
    private const float LeastElsewhere = 1e-4f;

    private double? _uncertainty;

    public override double Uncertainty => _uncertainty ??= Entropy();

    /// <param name="logs">The logarithms of each pattern's chances, less any constant. It is taken over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ClassFit FromLogs(ClassModel model, int size, Cells patterns, Vector256<float>[] logs)
    {
        Vector256<float> used = ClassVector.First(size);
        for (int pattern = 0; pattern < logs.Length; pattern++)
        {
            logs[pattern] = ClassVector.Chances(logs[pattern], used);
        }

        return new(model, size, patterns, logs);
    }

    public Vector256<float> ChancesOf(int storedRow) => chances[patterns.OfRow[model.Distinct.OfRow[storedRow]]];

    public override HiddenFit Refit(Family[] families, int steps)
    {
        ClassLayout layout = model.LayoutOf(families);
        var next = new Vector256<float>[layout.Patterns.Count];
        AddRows(layout.Patterns, next);
        layout.Fit(next, Size, steps);
        return new ClassFit(model, Size, layout.Patterns, next);
    }

    /// <summary>Without the class whose rows the others explain best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override HiddenFit? Smaller()
    {
        if (Size <= 2)
        {
            return null;
        }

        int dropped = LeastNeeded();
        Vector256<int> lastInItsPlace = Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7).WithElement(dropped, Size - 1);
        Vector256<float> used = ClassVector.First(Size - 1);
        var rest = new Vector256<float>[chances.Length];
        for (int pattern = 0; pattern < rest.Length; pattern++)
        {
            Vector256<float> odds = (Vector256.Shuffle(chances[pattern], lastInItsPlace) + Vector256.Create(Tiny)) * used;
            rest[pattern] = odds / ClassVector.Sum(odds);
        }

        return new ClassFit(model, Size - 1, patterns, rest);
    }

    /// <summary>The nearest classes that these columns decide, and that are not hidden at all: each cell gets its likeliest.</summary>
    public ClassFit DecidedBy(int[] columns)
    {
        Cells cells = model.CellsOf(columns);
        var decided = new Vector256<float>[cells.Count];
        AddRows(cells, decided);
        return new ClassFit(model, Size, cells, Array.ConvertAll(decided, rows => Vector256<float>.Zero.WithElement(ClassVector.Highest(rows), 1)));
    }

    protected override double MeasureWithHidden(int[] columns)
    {
        Cells cells = model.CellsOf(columns);
        Span<Vector256<float>> counts = model.Tally(cells.Count);
        AddRows(cells, counts);
        return model.CostOf(counts, columns, Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRows(Cells cells, Span<Vector256<float>> counts)
    {
        int[] cellOf = cells.OfRow;
        int[] patternOf = patterns.OfRow;
        float[] weights = model.Weights;
        Vector256<float>[] ofPattern = chances;
        for (int row = 0; row < cellOf.Length; row++)
        {
            counts[cellOf[row]] += ofPattern[patternOf[row]] * weights[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Entropy()
    {
        float[] weights = model.WeightsOf(patterns);
        double entropy = 0;
        for (int pattern = 0; pattern < weights.Length; pattern++)
        {
            entropy -= weights[pattern] * ClassVector.Sum(chances[pattern] * ClassVector.Log(chances[pattern] + Vector256.Create(Tiny))).ToScalar();
        }

        return entropy;
    }

    // The log-likelihood without a class follows from the chances: each row keeps its other classes, whose shares grow to fill the gap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeastNeeded()
    {
        float[] weights = model.WeightsOf(patterns);
        Vector256<float> rows = default;
        Vector256<float> loss = default;
        for (int pattern = 0; pattern < weights.Length; pattern++)
        {
            rows += chances[pattern] * weights[pattern];
            loss -= LogOfOthers(chances[pattern]) * weights[pattern];
        }

        loss += LogOfOthers(rows / ClassVector.Sum(rows)) * ClassVector.Sum(rows);
        int least = 0;
        for (int state = 1; state < Size; state++)
        {
            least = loss[state] < loss[least] ? state : least;
        }

        return least;

        static Vector256<float> LogOfOthers(Vector256<float> shares) => ClassVector.Log(Vector256.Max(Vector256<float>.One - shares, Vector256.Create(LeastElsewhere)));
    }
}
