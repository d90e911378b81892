namespace CausalDiscovery.Models;

/// <summary>The parts of an effect's rate that need no other kind: each unit's level, the time of day, and the effect's own recent events.</summary>
internal static class RateBackground
{
    private const int WindowGrowth = 4;
    private const int HoursPerDay = 24;

    /// <summary>The first term is the constant one.</summary>
    public static IEnumerable<RateTerm> Of(EffectEvents effect)
    {
        EventTimeline timeline = effect.Timeline;
        yield return new(new RateColumn([.. effect.Keys.Select(_ => 1f)], (double)timeline.Span * timeline.Log.UnitCount));

        EventSource own = timeline.Sources[effect.Kind][0];
        float[] onUnit = OthersOnUnit(effect, own);
        double exposure = (double)timeline.Span * own.Keys.Length;
        if (timeline.Log.UnitCount > 1)
        {
            yield return new(new RateColumn(onUnit, exposure));
            yield return new(new RateColumn(OthersOnUnit(effect, timeline.Everything), (double)timeline.Span * timeline.Everything.Keys.Length));
        }

        if (timeline.Span >= 2 * EventTimeline.Day && effect.GrainOf(own) < EventTimeline.Hour)
        {
            yield return new(new RateColumn(ByHour(effect, onUnit), exposure));
        }

        foreach (EventSource source in timeline.Sources[effect.Kind].Where(source => source.Channel is Channel.Start or Channel.Neighbour))
        {
            long grain = effect.GrainOf(source);
            for (long start = grain; start < timeline.Reach; start *= WindowGrowth)
            {
                var window = new DelayWindow(start, start * WindowGrowth);
                yield return new(effect.Column(source, window), source, window);
            }
        }
    }

    // A row does not count towards its own rate.
    private static float[] OthersOnUnit(EffectEvents effect, EventSource source)
    {
        var counts = new float[effect.Count];
        Array.Fill(counts, -1);
        effect.AddCounts(source, DelayWindow.Around(effect.Timeline.Span + effect.GrainOf(source), effect.GrainOf(source)), 0, counts);
        return counts;
    }

    // The unit's level times the kind's daily rhythm, which is taken from the other days.
    private static float[] ByHour(EffectEvents effect, float[] onUnit)
    {
        EventTimeline timeline = effect.Timeline;
        long[] keys = timeline.KeysOf(effect.Kind);
        var ofDay = new int[HoursPerDay];
        var ofLog = new Dictionary<long, int>();
        foreach (long key in keys)
        {
            long hour = timeline.TimeOf(key) / EventTimeline.Hour;
            ofDay[hour % HoursPerDay]++;
            ofLog[hour] = ofLog.GetValueOrDefault(hour) + 1;
        }

        double days = (double)timeline.Span / EventTimeline.Day;
        double perHour = keys.Length * (1 - (1 / days)) / HoursPerDay;
        var values = new float[effect.Count];
        for (int row = 0; row < values.Length; row++)
        {
            long hour = timeline.TimeOf(effect.Keys[row]) / EventTimeline.Hour;
            values[row] = (float)(onUnit[row] * (ofDay[hour % HoursPerDay] - ofLog[hour]) / perHour);
        }

        return values;
    }
}
