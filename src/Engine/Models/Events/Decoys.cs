namespace CausalDiscovery.Models;

/// <summary>
/// Terms that explain an effect as well as a given term does, unless its source's very events matter. Each pools the term with copies
/// that no cause could act through. If the term is no better than its copies, it adds nothing to the pool.
/// </summary>
internal static class Decoys
{
    private const int CopiesEachWay = 3;
    private const int Widening = 4;
    private const int LeastDilution = 3;
    private const long LeastSpell = 5 * EventTimeline.Minute;

    /// <summary>For what a clock or a busy spell would explain: the same window on other days or runs, and a much wider one to both sides.</summary>
    public static List<RateTerm> OfCoincidence(EffectEvents effect, RateTerm term)
    {
        long grain = effect.GrainOf(term.Source!);
        List<RateTerm> decoys = [Around(effect, term.Source!, Math.Max(Widening * term.Window.End, Spell(effect, grain)), grain)];
        foreach (double period in Periods(effect, term.Kind).DistinctBy(period => Math.Round(period / EventTimeline.Second)))
        {
            if (period >= 2 * term.Window.Width)
            {
                decoys.Add(Shifted(effect, term, period));
            }
        }

        return decoys;
    }

    /// <summary>For a link without an order: the window with its mirror image, in which the effect comes first.</summary>
    public static RateTerm OfEitherOrder(EffectEvents effect, RateTerm term)
    {
        var counts = new float[effect.Count];
        effect.AddCounts(term.Source!, term.Window, 0, counts);
        effect.AddCounts(term.Source!, term.Window.Mirrored(effect.GrainOf(term.Source!)), 0, counts);
        return new(new RateColumn(counts, 2 * term.Column.Exposure));
    }

    /// <summary>For a spell in which a unit logs more of everything: the events of all other kinds, to both sides.</summary>
    public static RateTerm OfNoisySpell(EffectEvents effect, RateTerm term)
    {
        EventTimeline timeline = effect.Timeline;
        EventSource own = timeline.Sources[effect.Kind][0];
        long grain = effect.GrainOf(own);

        // Where the log has little else, everything near the effect is the cause itself, and only a long spell can be told from it.
        bool hasOthers = timeline.Everything.Keys.Length - own.Keys.Length >= LeastDilution * term.Source!.Keys.Length;
        var window = DelayWindow.Around(Math.Max(term.Window.End, hasOthers ? 0 : Spell(effect, grain)), grain);
        var counts = new float[effect.Count];
        effect.AddCounts(own, window, 0, counts);
        counts = Array.ConvertAll(counts, count => -count);
        effect.AddCounts(timeline.Everything, window, 0, counts);
        return new(new RateColumn(counts, timeline.Everything.Exposure(window, grain) - own.Exposure(window, grain)));
    }

    private static long Spell(EffectEvents effect, long grain) => Math.Min(LeastSpell, effect.Timeline.Reach) / grain * grain;

    private static IEnumerable<double> Periods(EffectEvents effect, int cause)
    {
        EventTimeline timeline = effect.Timeline;
        double[] calendar = [EventTimeline.Minute, EventTimeline.Hour, EventTimeline.Day, EventTimeline.Week];
        double?[] schedules = [timeline.Periods[cause], timeline.Periods[effect.Kind]];
        return calendar.Where(Recurs).TakeLast(2).Concat(schedules.OfType<double>().Where(Recurs));

        bool Recurs(double period) => period * CopiesEachWay <= timeline.Span;
    }

    // Near the ends of the log, part of the window is not seen, and the rest stands for it.
    private static RateTerm Around(EffectEvents effect, EventSource source, long reach, long grain)
    {
        var window = DelayWindow.Around(reach, grain);
        var counts = new float[effect.Count];
        effect.AddCounts(source, window, 0, counts);
        for (int row = 0; row < counts.Length && !source.Lasts; row++)
        {
            long time = effect.Timeline.TimeOf(effect.Keys[row]);
            long seen = Math.Min(time + reach, effect.Timeline.Span) - Math.Max(time - reach + grain, 0);
            counts[row] *= (float)window.Width / Math.Max(seen, grain);
        }

        return new(new RateColumn(counts, source.Exposure(window, grain)));
    }

    // Each row has the mean of the copies that fall within the log.
    private static RateTerm Shifted(EffectEvents effect, RateTerm term, double period)
    {
        long grain = effect.GrainOf(term.Source!);
        var counts = new float[effect.Count];
        for (int copy = -CopiesEachWay; copy <= CopiesEachWay; copy++)
        {
            effect.AddCounts(term.Source!, term.Window, (long)Math.Round(copy * period / grain) * grain, counts);
        }

        for (int row = 0; row < counts.Length; row++)
        {
            long time = Math.Max(0, effect.Timeline.TimeOf(effect.Keys[row]) - term.Window.Start);
            counts[row] /= 1 + Math.Min(CopiesEachWay, (long)(time / period)) + Math.Min(CopiesEachWay, (long)((effect.Timeline.Span - time) / period));
        }

        return new(new RateColumn(counts, term.Column.Exposure));
    }
}
