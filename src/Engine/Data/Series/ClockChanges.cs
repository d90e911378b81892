namespace CausalDiscovery.Data;

/// <summary>Finds where local times without an offset show a change to or from summer time.</summary>
internal static class ClockChanges
{
    private const long Hour = TimeSpan.TicksPerHour;
    private const int LatestHourOfChange = 3;

    /// <summary>The starts of the hours of the night that a stream has twice, since its clock was set back.</summary>
    public static HashSet<long> RepeatedHours(Streams streams, long interval)
    {
        HashSet<long> repeated = [];
        if (interval > Hour || streams.RepeatedShare == 0)
        {
            return repeated;
        }

        long usual = Hour / interval;
        foreach (int[] rows in streams.Rows)
        {
            Dictionary<long, int> counts = rows.GroupBy(row => streams.Ticks[row] / Hour * Hour).ToDictionary(hour => hour.Key, hour => hour.Count());
            long[] twice = [.. counts.Keys.Where(IsTwice)];
            long[] atChange = Array.FindAll(twice, hour => MayChangeAt(hour) && !IsTwice(hour - Hour) && !IsTwice(hour + Hour));

            // Where rows are often there twice, some fall on a Sunday night by chance.
            repeated.UnionWith(2 * atChange.Length >= twice.Length ? atChange : []);

            bool IsTwice(long hour) => counts.GetValueOrDefault(hour) > 1.5 * usual;
        }

        return repeated;
    }

    /// <summary>Whether a gap is the hour that a clock skips when it is set forward.</summary>
    public static bool IsSkippedHour(long firstMissing, long length) => length == Hour && MayChangeAt(firstMissing);

    private static bool MayChangeAt(long ticks) =>
        ticks >= TimeSpan.TicksPerDay && new DateTime(ticks) is { DayOfWeek: DayOfWeek.Sunday, Hour: <= LatestHourOfChange, Month: 3 or 4 or 9 or 10 or 11 };
}
