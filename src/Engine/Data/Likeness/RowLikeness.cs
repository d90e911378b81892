using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>
/// How alike the rows of a table are that share a unit, or lie close in time. Two columns that both repeat within such groups
/// meet by chance more often than the number of rows suggests. The order of the rows plays no part.
/// </summary>
internal sealed class RowLikeness
{
    /// <summary>Where fewer rows than this count as one, they are taken for independent.</summary>
    public const double Notable = 1.25;

    // A column's likeness counts from this many standard errors on.
    private const double ClearDeviations = 4.5;

    // Time is cut into blocks at several scales. Any one cut parts some neighbours, so it sees only a share of their likeness.
    private const int FewestBlocks = 12;
    private const int ScaleFactor = 4;
    private const double AllowanceForCuts = 2;

    private const int BlocksToResample = 20;

    private readonly List<Scale> _scales;

    private RowLikeness(string column, int? units, int[] blockOf, List<Scale> scales)
    {
        Column = column;
        Units = units;
        BlockOf = blockOf;
        _scales = scales;
    }

    /// <summary>The column of units or of times.</summary>
    public string Column { get; }

    /// <summary>Null if the rows are alike by time.</summary>
    public int? Units { get; }

    /// <summary>Each stored row's unit or stretch of time, which replicates take or leave as a whole.</summary>
    public int[] BlockOf { get; }

    /// <summary>The columns that repeat.</summary>
    public IEnumerable<string> Alike => _scales.SelectMany(scale => scale.Likeness.Keys).Distinct().Order(StringComparer.Ordinal);

    /// <summary>Null unless some pair of the columns is notably affected.</summary>
    public static RowLikeness? ByUnit(IReadOnlyList<CategoricalColumn> columns, RowGroups units, RunContext context)
    {
        // A row without a unit is one by itself.
        int next = units.Count;
        int[] unitOf = Array.ConvertAll(units.Of, unit => unit == RowGroups.None ? next++ : unit);
        int[] rows = [.. Enumerable.Range(0, unitOf.Length)];
        int[] sorted = [.. unitOf];
        Array.Sort(sorted, rows);
        int[] blockOf = Array.ConvertAll(unitOf, unit => Math.Min(unit, units.Count));
        return IfNotable(new(units.Name, units.Count, blockOf, [Measure(columns, rows, Starts(sorted, size: 1), allowance: 1, context)]));
    }

    /// <inheritdoc cref="ByUnit"/>
    public static RowLikeness? ByTime(IReadOnlyList<CategoricalColumn> columns, TimeAxis axis, RunContext context)
    {
        int[] rows = [.. Enumerable.Range(0, axis.Ticks.Length).Where(row => axis.Ticks[row] != TimeColumn.Missing)];
        long[] sorted = StoredRows.Pick(axis.Ticks, rows);
        Array.Sort(sorted, rows);
        List<Scale> scales = [];
        int blocksBefore = 0;
        for (int size = 2; size <= rows.Length / FewestBlocks; size *= ScaleFactor)
        {
            int[] starts = Starts(sorted, size);
            if (starts.Length > FewestBlocks && starts.Length != blocksBefore)
            {
                scales.Add(Measure(columns, rows, starts, AllowanceForCuts, context));
            }

            blocksBefore = starts.Length;
        }

        var blockOf = new int[axis.Ticks.Length];
        int[] stretches = Starts(sorted, Math.Max(1, rows.Length / BlocksToResample));
        for (int block = 0; block + 1 < stretches.Length; block++)
        {
            Array.ForEach(rows[stretches[block]..stretches[block + 1]], row => blockOf[row] = block);
        }

        return IfNotable(new(axis.Name, null, blockOf, scales));
    }

    /// <summary>How many rows count as one for a tie between two columns: Kish's design effect.</summary>
    public double Inflation(string one, string other) =>
        _scales.Select(scale => 1 + (scale.Others * scale.Likeness.GetValueOrDefault(one) * scale.Likeness.GetValueOrDefault(other))).DefaultIfEmpty(1).Max();

    private static RowLikeness? IfNotable(RowLikeness likeness) => likeness._scales.Exists(
        scale => scale.Likeness.Values.OrderDescending().ToArray() is [var first, var second, ..] && 1 + (scale.Others * first * second) >= Notable) ? likeness : null;

    // Where each group of at least the size starts, and where the last ends. Equal keys stay together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Starts<T>(T[] sorted, int size)
        where T : IEquatable<T>
    {
        List<int> starts = [0];
        for (int index = 1; index < sorted.Length; index++)
        {
            if (index - starts[^1] >= size && !sorted[index].Equals(sorted[index - 1]))
            {
                starts.Add(index);
            }
        }

        return [.. starts, sorted.Length];
    }

    private static Scale Measure(IReadOnlyList<CategoricalColumn> columns, int[] rows, int[] starts, double allowance, RunContext context)
    {
        var likeness = new double[columns.Count];
        context.For(columns.Count, column => likeness[column] = columns[column].Levels.Count > 1 ? LikenessOf(columns[column], rows, starts) : 0);
        double pairs = starts.Zip(starts.Skip(1), (start, end) => (end - start) * (end - start - 1.0)).Sum();
        return new(
            allowance * pairs / rows.Length,
            Enumerable.Range(0, columns.Count).Where(column => likeness[column] > 0).ToDictionary(column => columns[column].Name, column => likeness[column]));
    }

    // The share by which two rows of one group differ less than any two rows do, or 0 unless that is clear.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LikenessOf(CategoricalColumn column, int[] rows, int[] starts)
    {
        var counts = new int[column.Levels.Count];
        (double all, double allPairs, _) = Differences(column, rows, counts);
        double within = 0;
        double weights = 0;
        double groups = 0;
        for (int group = 0; group + 1 < starts.Length; group++)
        {
            (double differences, double pairs, int seen) = Differences(column, rows.AsSpan(starts[group]..starts[group + 1]), counts);
            within += seen > 1 ? differences / seen : 0;
            weights += seen > 1 ? pairs / seen : 0;
            groups += seen > 1 ? 1 : 0;
        }

        // The standard error of an intraclass correlation, in groups of the mean size.
        double likeness = all > 0 && weights > 0 ? 1 - (within / weights / (all / allPairs)) : 0;
        double error = Math.Sqrt(groups / (weights * ((2 * weights) + groups)));
        return likeness > ClearDeviations * error ? likeness : 0;
    }

    // Over all pairs of the rows: the squared distances of a number's bins, or how many have different levels.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Differences, double Pairs, int Seen) Differences(CategoricalColumn column, ReadOnlySpan<int> rows, int[] counts)
    {
        ColumnCodes codes = column.Codes;
        int seen = 0;
        long sum = 0;
        long squares = 0;
        long same = 0;
        foreach (int row in rows)
        {
            int code = codes[row];
            if (code < counts.Length)
            {
                seen++;
                sum += code;
                squares += (long)code * code;
                same += counts[code]++;
            }
        }

        foreach (int row in rows)
        {
            counts[Math.Min(codes[row], counts.Length - 1)] = 0;
        }

        double pairs = seen * (seen - 1.0) / 2;
        return (column.Numbers is null ? pairs - same : ((double)seen * squares) - ((double)sum * sum), pairs, seen);
    }

    /// <param name="Others">How many other rows a row shares its group with.</param>
    /// <param name="Likeness">By column, for those that are clearly alike within a group.</param>
    private sealed record Scale(double Others, Dictionary<string, double> Likeness);
}
