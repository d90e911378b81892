namespace CausalDiscovery.Data;

/// <summary>A table's rows in order of time within each stream: each unit or, in a long table, each variable of each unit.</summary>
internal sealed class Streams
{
    // Times are even if nearly all their distances are this near to a whole number of steps, and most are of one step.
    private const double Jitter = 0.2;
    private const double ShareOnGrid = 0.9;
    private const double ShareOfSingleSteps = 0.5;

    public Streams(TimeAxis axis, RowGroups groups)
    {
        Ticks = axis.Ticks;
        var byGroup = new List<int>?[groups.Count];
        for (int row = 0; row < Ticks.Length; row++)
        {
            if (Ticks[row] != TimeColumn.Missing && groups.Of[row] != RowGroups.None)
            {
                (byGroup[groups.Of[row]] ??= []).Add(row);
            }
        }

        Rows = [.. byGroup.OfType<List<int>>().Select(InOrder)];
        RowCount = Rows.Sum(rows => rows.Length);
        Distances = [.. Rows.SelectMany(rows => rows.Skip(1).Zip(rows, (row, before) => Ticks[row] - Ticks[before])).Where(distance => distance > 0)];
        Array.Sort(Distances);
    }

    public long[] Ticks { get; }

    /// <summary>The stored rows of each stream, the earliest first. Those without a time or a group are in none.</summary>
    public int[][] Rows { get; }

    public int RowCount { get; }

    /// <summary>From each time to the next other one of its stream, in rising order.</summary>
    public long[] Distances { get; }

    public long MedianDistance => Distances[Distances.Length / 2];

    /// <summary>The share of rows whose time another row of their stream has before them.</summary>
    public double RepeatedShare => (double)(RowCount - Rows.Length - Distances.Length) / Math.Max(1, RowCount);

    public bool AreEven()
    {
        if (Distances.Length == 0)
        {
            return false;
        }

        double step = MedianDistance;
        int onGrid = Distances.Count(distance => distance / step > 1 - Jitter && Math.Abs((distance / step) - Math.Round(distance / step)) < Jitter);
        int single = Distances.Count(distance => Math.Abs((distance / step) - 1) < Jitter);
        return onGrid >= ShareOnGrid * Distances.Length && single >= ShareOfSingleSteps * Distances.Length;
    }

    private int[] InOrder(List<int> rows)
    {
        int[] sorted = [.. rows];
        Array.Sort(Array.ConvertAll(sorted, row => Ticks[row]), sorted);
        return sorted;
    }
}
