namespace CausalDiscovery.Data;

/// <summary>
/// The unit and the step of each row of a series, whose rows are in order of unit and then of step. A stretch is a run of one unit's rows
/// without a gap. It may have holes of a step or two, over which lags count the true number of steps.
/// </summary>
internal sealed class Timeline
{
    /// <summary>With more steps missing than this, a new stretch starts.</summary>
    public const int LongestHole = 2;

    public const int None = -1;

    public Timeline(int[] unitOf, long[] stepOf)
    {
        UnitOf = unitOf;
        StepOf = stepOf;
        int[] starts = [.. Enumerable.Range(0, stepOf.Length).Where(row => StartsUnit(row) || stepOf[row] - stepOf[row - 1] > LongestHole + 1)];
        Stretches = RangesFrom(starts);
        Runs = RangesFrom([.. Enumerable.Range(0, stepOf.Length).Where(row => StartsUnit(row) || stepOf[row] - stepOf[row - 1] > 1)]);
        Units = RangesFrom(Array.FindAll(starts, StartsUnit));

        bool StartsUnit(int row) => row == 0 || unitOf[row] != unitOf[row - 1];
    }

    public int[] UnitOf { get; }

    public long[] StepOf { get; }

    /// <summary>The rows of each unit.</summary>
    public (int Start, int End)[] Units { get; }

    /// <summary>The rows of each stretch.</summary>
    public (int Start, int End)[] Stretches { get; }

    /// <summary>The rows of each part of a stretch that has no hole.</summary>
    public (int Start, int End)[] Runs { get; }

    public int RowCount => StepOf.Length;

    /// <summary>The number of rows in the stretch that the typical row lies in.</summary>
    public int TypicalStretch()
    {
        int rows = 0;
        foreach (int length in Stretches.Select(stretch => stretch.End - stretch.Start).Order())
        {
            rows += length;
            if (2L * rows >= RowCount)
            {
                return length;
            }
        }

        return 0;
    }

    /// <summary>The rows that follow a gap within their unit.</summary>
    public IEnumerable<int> GapEnds() => Enumerable.Range(0, RowCount).Skip(1).Where(row => UnitOf[row] == UnitOf[row - 1] && StepOf[row] > StepOf[row - 1] + 1);

    /// <summary>For each row, the one so many steps before it in its stretch, or <see cref="None"/>.</summary>
    public int[] Earlier(int lag)
    {
        var earlier = new int[RowCount];
        foreach ((int start, int end) in Stretches)
        {
            int candidate = start;
            for (int row = start; row < end; row++)
            {
                while (StepOf[candidate] < StepOf[row] - lag)
                {
                    candidate++;
                }

                earlier[row] = StepOf[candidate] == StepOf[row] - lag ? candidate : None;
            }
        }

        return earlier;
    }

    private (int Start, int End)[] RangesFrom(int[] starts) => [.. starts.Zip(starts.Skip(1).Append(StepOf.Length))];
}
