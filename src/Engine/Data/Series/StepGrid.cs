namespace CausalDiscovery.Data;

/// <summary>The step of time that each row of a table falls in.</summary>
/// <param name="Interval">The length of a step, in ticks.</param>
/// <param name="Origin">The time of step 0.</param>
/// <param name="StepOf">For each stored row that is in a stream.</param>
internal sealed record StepGrid(long Interval, long Origin, long[] StepOf)
{
    private const long Second = TimeSpan.TicksPerSecond;
    private const long Month = (long)(365.25 / 12 * TimeSpan.TicksPerDay);

    // A measured step this near to a round one is taken for it.
    private const double RoundEnough = 0.03;

    // Uneven times get the shortest round step at which this share of a stream's steps have the one before them.
    private const double ShareFilled = 0.9;

    private static readonly long[] RoundIntervals =
    [
        .. new long[] { 1, 2, 5, 10, 20, 50, 100, 200, 500 }.Select(count => count * TimeSpan.TicksPerMillisecond),
        .. new long[] { 1, 2, 5, 10, 15, 30 }.Select(count => count * Second),
        .. new long[] { 1, 2, 5, 10, 15, 30 }.Select(count => count * TimeSpan.TicksPerMinute),
        .. new long[] { 1, 2, 3, 6, 12 }.Select(count => count * TimeSpan.TicksPerHour),
        .. new long[] { 1, 2, 7, 14, 28 }.Select(count => count * TimeSpan.TicksPerDay),
    ];

    /// <summary>The times were uneven, and the interval was chosen to suit them.</summary>
    public bool IsChosen { get; private init; }

    /// <summary>The streams must have two different times.</summary>
    public static StepGrid Of(Streams streams, TimeSpan? interval)
    {
        bool areEven = streams.AreEven();
        if (interval is { Ticks: var given })
        {
            return areEven && IsNear(streams.MedianDistance, given) ? Counted(streams, given) : Cut(streams, given);
        }

        return areEven ? Counted(streams, Rounded(streams.MedianDistance)) : Chosen(streams) with { IsChosen = true };
    }

    public long TimeOf(long step) => Origin + (step * Interval);

    private static bool IsNear(long measured, long round) => Math.Abs(measured - round) <= RoundEnough * round;

    private static long Rounded(long measured) =>
        RoundIntervals.Concat([Month, 3 * Month, 12 * Month]).FirstOrDefault(round => IsNear(measured, round), measured);

    // Steps are counted from each row to the next, so a collector that drifts or jitters, and months of unequal length, stay on the grid.
    private static StepGrid Counted(Streams streams, long interval)
    {
        long[] ticks = streams.Ticks;
        long origin = streams.Rows.Min(rows => ticks[rows[0]]);
        var stepOf = new long[ticks.Length];
        foreach (int[] rows in streams.Rows)
        {
            long step = 0;
            long startOfStep = origin;
            foreach (int row in rows)
            {
                long steps = (long)Math.Round((double)(ticks[row] - startOfStep) / interval);
                startOfStep = steps > 0 || row == rows[0] ? ticks[row] : startOfStep;
                step += steps;
                stepOf[row] = step;
            }
        }

        return new(interval, origin, stepOf);
    }

    // Steps start at whole multiples of the interval, as on a clock.
    private static StepGrid Cut(Streams streams, long interval)
    {
        long first = streams.Rows.Min(rows => streams.Ticks[rows[0]]);
        long origin = first - (((first % interval) + interval) % interval);
        return new(interval, origin, Array.ConvertAll(streams.Ticks, ticks => ticks == TimeColumn.Missing ? 0 : (ticks - origin) / interval));
    }

    private static StepGrid Chosen(Streams streams)
    {
        foreach (long interval in RoundIntervals.Where(round => round >= streams.MedianDistance / 2))
        {
            StepGrid grid = Cut(streams, interval);

            // The sparsest few streams may keep their holes.
            double[] filled = [.. streams.Rows.Select(grid.FilledShare).Order()];
            if (filled[filled.Length / 5] >= ShareFilled)
            {
                return grid;
            }
        }

        return Cut(streams, Math.Max(RoundIntervals[^1], 2 * streams.MedianDistance));
    }

    private double FilledShare(int[] rows)
    {
        int moves = 0;
        int singleSteps = 0;
        for (int i = 1; i < rows.Length; i++)
        {
            long distance = StepOf[rows[i]] - StepOf[rows[i - 1]];
            moves += distance > 0 ? 1 : 0;
            singleSteps += distance == 1 ? 1 : 0;
        }

        return moves == 0 ? 1 : (double)singleSteps / moves;
    }
}
