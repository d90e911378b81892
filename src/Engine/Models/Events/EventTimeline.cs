using System.Numerics;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// A log laid out for counting. The units' times are put end to end with room between them, so that an event is one number, its key,
/// and the events of a unit within a window are a run of a sorted array. Time is in milliseconds.
/// </summary>
internal sealed class EventTimeline
{
    public const long Second = 1000;
    public const long Minute = 60 * Second;
    public const long Hour = 60 * Minute;
    public const long Day = 24 * Hour;
    public const long Week = 7 * Day;

    private const long LongestDelay = 12 * Hour;

    // Where times are as coarse as days, delays are counted in them.
    private const int FewestSteps = 16;

    // A delay must fit this often into the log to be told from a trend.
    private const int DelaysPerSpan = 12;

    private readonly long _origin;
    private readonly long[] _grains;
    private readonly Lazy<EventSource> _everything;

    public EventTimeline(EventLog log, RunContext context)
    {
        Log = log;
        Step = CommonStep(log);
        long coarsest = Math.Max(Step, Second);
        _origin = Step > Second ? Milliseconds(log.First) : Milliseconds(log.First) / Second * Second;
        Span = Milliseconds(log.Last) - _origin + Step;
        Reach = Math.Max(2 * Step, Math.Min(Math.Max(LongestDelay, FewestSteps * Step), Span / DelaysPerSpan));
        Stride = ((3 * Span) + (32 * Reach) + Hour) / coarsest * coarsest;
        if (Stride > long.MaxValue / (log.UnitCount + 1L))
        {
            throw TableFaults.Limit("LogTooLong", $"The log spans {Span / Day:N0} days on {log.UnitCount:N0} units, which is past the limit. "
                + $"Look for events with a wrong date, and leave them out.");
        }

        _grains = new long[KindCount];
        Sources = new EventSource[KindCount][];
        Periods = new double?[KindCount];
        context.For(KindCount, kind => LayOut(kind), "Sorting the events");
        _everything = new(Merge);
    }

    public EventLog Log { get; }

    public int KindCount => Log.Tracks.Length;

    /// <summary>The step of the log's clock.</summary>
    public long Step { get; }

    /// <summary>From the first event to the last.</summary>
    public long Span { get; }

    /// <summary>The longest delay that is looked for.</summary>
    public long Reach { get; }

    /// <summary>The distance between the keys of one moment on two successive units.</summary>
    public long Stride { get; }

    /// <summary>For each kind, the channels that it has. The first is <see cref="Channel.Start"/>.</summary>
    public EventSource[][] Sources { get; }

    /// <summary>For each kind that runs on a schedule, the time from one run to the next.</summary>
    public double?[] Periods { get; }

    /// <summary>The events of all kinds.</summary>
    public EventSource Everything => _everything.Value;

    /// <summary>One for each moment at which a unit has the kind, however often it was logged then.</summary>
    public long[] KeysOf(int kind) => Sources[kind][0].Keys;

    /// <summary>The step in which the delays between two kinds are known: that of the coarser clock.</summary>
    public long Grain(int one, int other) => Math.Max(_grains[one], _grains[other]);

    public long KeyOf(int unit, long ticks) => (unit * Stride) + Milliseconds(ticks) - _origin;

    public int UnitOf(long key) => (int)(key / Stride);

    public long TimeOf(long key) => key % Stride;

    private static long Milliseconds(long ticks) => ticks / TimeSpan.TicksPerMillisecond;

    // The step of the log's clock, such as a second or five minutes.
    private static long CommonStep(EventLog log)
    {
        long step = 0;
        long first = Milliseconds(log.First);
        foreach (EventTrack track in log.Tracks)
        {
            for (int i = 0; i < track.Count && step != 1; i++)
            {
                long since = Milliseconds(track.Ticks[i]) - first;
                step = step > 0 && since % step == 0 ? step : (long)BigInteger.GreatestCommonDivisor(step, since);
            }
        }

        return step == 0 ? Second : step >= Second || Second % step == 0 ? step : 1;
    }

    private void LayOut(int kind)
    {
        (long[] keys, int[]? durations) = Distinct(Log.Tracks[kind]);

        // One source of a log may write whole seconds where the others write fractions.
        _grains[kind] = Step < Second && Array.TrueForAll(keys, key => key % Second == 0) ? Second : Step;
        long[]? onsets = EventSpacing.Onsets(keys, Span);
        Periods[kind] = EventSpacing.Period(onsets ?? keys, Span, _grains[kind]);
        List<EventSource> sources = [new(kind, Channel.Start, keys, null, _ => 1)];
        if (onsets is not null)
        {
            sources.Add(new(kind, Channel.Onset, onsets, null, _ => 1));
        }

        if (durations is not null)
        {
            sources.Add(new(kind, Channel.Open, keys, durations, _ => 1));
            sources.Add(Ends(kind, keys, durations));
        }

        if (Log.Neighbours is { } neighbours)
        {
            sources.Add(new(kind, Channel.Neighbour, keys, null, key => neighbours[UnitOf(key)].Length));
            if (durations is not null)
            {
                sources.Add(new(kind, Channel.OpenNeighbour, keys, durations, key => neighbours[UnitOf(key)].Length));
            }
        }

        Sources[kind] = [.. sources];
    }

    // The durations are null unless most events have one.
    private (long[] Keys, int[]? Durations) Distinct(EventTrack track)
    {
        var keys = new long[track.Count];
        int[]? durations = track.Ends is null ? null : new int[track.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = KeyOf(track.Units[i], track.Ticks[i]);
            if (durations is not null)
            {
                durations[i] = (int)Math.Min(Milliseconds(track.Ends![i]) - Milliseconds(track.Ticks[i]), Math.Min(Span, int.MaxValue));
            }
        }

        Array.Sort(keys, durations);
        int kept = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            bool repeats = kept > 0 && keys[kept - 1] == keys[i];
            kept += repeats ? 0 : 1;
            keys[kept - 1] = keys[i];
            if (durations is not null)
            {
                durations[kept - 1] = repeats ? Math.Max(durations[kept - 1], durations[i]) : durations[i];
            }
        }

        Array.Resize(ref keys, kept);
        bool last = durations is not null && 2 * durations.Take(kept).Count(duration => duration > 0) > kept;
        return (keys, last ? durations![..kept] : null);
    }

    private static EventSource Ends(int kind, long[] keys, int[] durations)
    {
        (long Key, int Duration)[] ends = [.. keys.Zip(durations, (key, duration) => (key + duration, duration))];
        Array.Sort(ends);
        return new(kind, Channel.End, Array.ConvertAll(ends, end => end.Key), Array.ConvertAll(ends, end => end.Duration), _ => 1);
    }

    private EventSource Merge()
    {
        var keys = new long[Sources.Sum(sources => sources[0].Keys.Length)];
        int filled = 0;
        foreach (EventSource[] sources in Sources)
        {
            sources[0].Keys.CopyTo(keys, filled);
            filled += sources[0].Keys.Length;
        }

        Array.Sort(keys);
        return new(-1, Channel.Start, keys, null, _ => 1);
    }
}
