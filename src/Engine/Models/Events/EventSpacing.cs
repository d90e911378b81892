namespace CausalDiscovery.Models;

/// <summary>What the gaps between a kind's events on each unit show: a schedule, or bursts.</summary>
internal static class EventSpacing
{
    private const int FewestGaps = 8;

    // A schedule is looked for among the lags from each event to this many after it, in a sample of the events.
    private const int Successors = 12;
    private const int MostSampled = 3000;

    // Its lags lie within this share of the period, and are this many times as dense as those around them.
    private const double Tolerance = 0.03;
    private const int Flank = 5;
    private const double LeastContrast = 2.5;
    private const double LeastShareOnSchedule = 0.1;
    private const int Refinements = 3;
    private const int RunsPerRefinement = 4;

    // Within a burst, events are this many times closer than on average.
    private const int BurstCloseness = 30;
    private const double LeastShareOfRepeats = 0.25;

    /// <summary>The time from one run to the next, or null if the events follow no schedule.</summary>
    public static double? Period(long[] keys, long span, long grain)
    {
        int stride = Math.Max(1, keys.Length / MostSampled);
        int[] sampled = [.. Enumerable.Range(0, keys.Length / stride).Select(i => i * stride)];
        long[] lags = [.. sampled.SelectMany(i => keys[(i + 1)..Math.Min(keys.Length, i + 1 + Successors)].Select(key => key - keys[i]))];
        lags = Array.FindAll(lags, lag => lag >= Flank * grain && lag <= span);
        Array.Sort(lags);
        double least = Math.Max(2 * FewestGaps, LeastShareOnSchedule * sampled.Length);
        foreach (long lag in lags.Where((_, i) => i % FewestGaps == 0))
        {
            long width = (long)(lag * Tolerance) / grain * grain;
            int near = CountWithin(lags, lag, width);
            int around = CountWithin(lags, lag, (Flank * width) + (Flank / 2 * grain)) - near;
            if (near >= least && near * (Flank - 1) >= LeastContrast * around)
            {
                return Refine(keys, sampled, lag, span, grain);
            }
        }

        return null;
    }

    /// <summary>The events that begin a burst or stand alone. Null if few are left out by that.</summary>
    public static long[]? Onsets(long[] keys, long span)
    {
        long[] gaps = Gaps(keys, span);
        if (gaps.Length < FewestGaps)
        {
            return null;
        }

        double quiet = gaps.Average() / BurstCloseness;
        long[] onsets = [.. keys.Where((key, i) => i == 0 || key - keys[i - 1] > quiet)];
        return onsets.Length <= (1 - LeastShareOfRepeats) * keys.Length ? onsets : null;
    }

    private static int CountWithin(long[] sorted, long middle, long width) =>
        EventSource.Advance(sorted, 0, middle + width + 1) - EventSource.Advance(sorted, 0, middle - width);

    // Runs start late by chance, and that error is shared out over more and more runs.
    private static double Refine(long[] keys, int[] sampled, double period, long span, long grain)
    {
        long width = (long)(2 * Tolerance * period) + grain;
        for (int step = 0, runs = 1; step <= Refinements && 2 * runs * period < span; step++, runs *= RunsPerRefinement)
        {
            List<long> lags = [];
            foreach (int i in sampled)
            {
                long due = keys[i] + (long)(runs * period);
                int first = EventSource.Advance(keys, i, due - width);
                int end = Math.Min(first + Successors, EventSource.Advance(keys, first, due + width + 1));
                lags.AddRange(keys[first..end].Select(key => key - keys[i]));
            }

            period = lags.Count >= FewestGaps ? (double)Mode([.. lags.Order()]) / runs : period;
        }

        return period;
    }

    // The middle of the narrowest half of the narrowest half.
    private static long Mode(long[] sorted)
    {
        for (int halving = 0; halving < 2; halving++)
        {
            long[] all = sorted;
            int half = all.Length / 2;
            int first = Enumerable.Range(0, all.Length - half).MinBy(i => all[i + half] - all[i]);
            sorted = all[first..(first + half + 1)];
        }

        return sorted[sorted.Length / 2];
    }

    // Keys on different units lie further apart than the span.
    private static long[] Gaps(long[] keys, long span) => [.. keys.Skip(1).Zip(keys, (later, earlier) => later - earlier).Where(gap => gap <= span)];
}
