using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// The events of one kind whose rate is to be explained, a row for each, and what came before them. Of a very common kind they may be a
/// random sample, which scales the rate and leaves its shape. What came before is always counted in full. One thread uses it.
/// </summary>
internal sealed class EffectEvents
{
    private const int RowsOfAllKinds = 500_000;
    private const int RowsAlwaysAllowed = 20_000;
    private const int MostNeighbourProbes = 1_000_000;

    // Where a cause has dozens of events within a delay, next to nothing shows which of them mattered.
    private const int PairsPerRow = 12;
    private const int PairsAlwaysAllowed = 150_000;
    private const int MostPairsPerProbe = 2000;
    private const int ProbesSampled = 128;

    private readonly Probes _own;
    private readonly Lazy<Probes> _neighbours;
    private readonly Dictionary<(bool, long), Probes> _byGrain = [];

    private EffectEvents(EventTimeline timeline, int kind, long[] keys)
    {
        Timeline = timeline;
        Kind = kind;
        Keys = keys;
        _own = new(keys, [.. Enumerable.Range(0, keys.Length)]);
        _neighbours = new(() => OnNeighbours(timeline.Log.Neighbours!));
    }

    public EventTimeline Timeline { get; }

    public int Kind { get; }

    public long[] Keys { get; }

    public int Count => Keys.Length;

    /// <summary>The share of the kind's events that are rows.</summary>
    public double SampledShare => (double)Count / Timeline.KeysOf(Kind).Length;

    public static EffectEvents All(EventTimeline timeline, int kind) => new(timeline, kind, timeline.KeysOf(kind));

    /// <summary>As many as learning needs. An event's key decides whether it is drawn, so the order of the rows does not.</summary>
    public static EffectEvents Sample(EventTimeline timeline, int kind)
    {
        long[] all = timeline.KeysOf(kind);
        double share = Math.Max(RowsAlwaysAllowed, (double)RowsOfAllKinds / timeline.KindCount) / all.Length;
        if (timeline.Log.Neighbours is { } neighbours)
        {
            share = Math.Min(share, MostNeighbourProbes / all.Sum(key => (double)neighbours[timeline.UnitOf(key)].Length));
        }

        return new(timeline, kind, share >= 1 ? all : Array.FindAll(all, key => SeededRandom.Fraction(SeededRandom.Mix((ulong)key)) < share));
    }

    public long GrainOf(EventSource source) => Timeline.Grain(Kind, source.Kind < 0 ? Kind : source.Kind);

    /// <summary>For each row, how many of the source's events came a delay within the window before it.</summary>
    public RateColumn Column(EventSource source, DelayWindow window)
    {
        var counts = new float[Count];
        AddCounts(source, window, 0, counts);
        return new(counts, source.Exposure(window, GrainOf(source)));
    }

    /// <summary>Adds what <see cref="Column"/> counts, as if each row had happened later by the shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCounts(EventSource source, DelayWindow window, long shift, float[] counts)
    {
        long grain = GrainOf(source);
        (long[] probes, int[] rows) = ProbesFor(source);
        long[] keys = source.Keys;
        int first = 0;
        int end = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            long now = probes[i] + shift;
            first = EventSource.Advance(keys, first, now - window.End + grain);
            end = EventSource.Advance(keys, Math.Max(first, end), now - window.Start + grain);
            int count = end - first;
            for (int at = first; source.Lasts && at < end; at++)
            {
                count -= Math.Abs(now - Floor(keys[at], grain)) > source.Durations![at] ? 1 : 0;
            }

            counts[rows[i]] += count;
        }
    }

    /// <summary>Lists each row with each of the source's events that came a delay within the window before it.</summary>
    /// <param name="mostPerProbe">Only the latest so many are listed for a row and a unit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListPairs(EventSource source, DelayWindow window, List<EventPair> pairs, int mostPerProbe = MostPairsPerProbe)
    {
        pairs.Clear();
        long grain = GrainOf(source);
        (long[] probes, int[] rows) = ProbesFor(source);
        long[] keys = source.Keys;
        int[]? lasts = source.Lasts ? source.Durations : null;
        bool isFiner = Timeline.Grain(source.Kind, source.Kind) < grain || source.Channel == Channel.End;
        int first = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            long now = probes[i];
            first = EventSource.Advance(keys, first, now - window.End + grain);
            if (first == keys.Length || keys[first] >= now - window.Start + grain)
            {
                continue;
            }

            int end = EventSource.Advance(keys, first, now - window.Start + grain);
            for (int at = Math.Max(first, end - mostPerProbe); at < end; at++)
            {
                long delay = now - (isFiner ? Floor(keys[at], grain) : keys[at]);
                if (lasts is null || delay <= lasts[at])
                {
                    pairs.Add(new(rows[i], at, delay));
                }
            }
        }
    }

    /// <summary>The delays at which the source is searched: all that the log allows, unless the source is too dense for the longer ones.</summary>
    public DelayWindow Searched(EventSource source)
    {
        long grain = GrainOf(source);
        long[] probes = ProbesFor(source).Keys;
        double allowed = Math.Max(PairsAlwaysAllowed, (double)PairsPerRow * Count);
        int stride = Math.Max(1, probes.Length / ProbesSampled);
        long reach = Timeline.Reach;
        while (reach > 4 * grain)
        {
            double pairs = 0;
            for (int i = 0, first = 0; i < probes.Length; i += stride)
            {
                first = EventSource.Advance(source.Keys, first, probes[i] - reach);
                pairs += (double)stride * (EventSource.Advance(source.Keys, first, probes[i]) - first);
            }

            if (pairs <= allowed)
            {
                break;
            }

            reach = (long)(reach * Math.Clamp(allowed / pairs, 0.1, 0.8));
        }

        return new(grain, Math.Max(2 * grain, Floor(reach, grain)));
    }

    private static long Floor(long key, long grain) => grain == 1 ? key : key - (key % grain);

    private Probes ProbesFor(EventSource source)
    {
        bool onNeighbours = EventSource.IsOnNeighbours(source.Channel);
        Probes probes = onNeighbours ? _neighbours.Value : _own;
        long grain = GrainOf(source);
        if (grain == Timeline.Grain(Kind, Kind))
        {
            return probes;
        }

        if (!_byGrain.TryGetValue((onNeighbours, grain), out Probes? coarse))
        {
            coarse = probes with { Keys = Array.ConvertAll(probes.Keys, key => Floor(key, grain)) };
            _byGrain[(onNeighbours, grain)] = coarse;
        }

        return coarse;
    }

    private Probes OnNeighbours(int[][] neighbours)
    {
        var keys = new List<long>();
        var rows = new List<int>();
        for (int row = 0; row < Count; row++)
        {
            foreach (int unit in neighbours[Timeline.UnitOf(Keys[row])])
            {
                keys.Add((unit * Timeline.Stride) + Timeline.TimeOf(Keys[row]));
                rows.Add(row);
            }
        }

        var probes = new Probes([.. keys], [.. rows]);
        Array.Sort(probes.Keys, probes.Rows);
        return probes;
    }

    /// <summary>The places from which rows look back, in rising order: each row's moment on its own unit, or on each neighbour.</summary>
    private sealed record Probes(long[] Keys, int[] Rows);
}

/// <summary>An event of the effect, and an earlier one of a source by its position there.</summary>
internal readonly record struct EventPair(int Row, int Earlier, long Delay);
