using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Draws replicates of a log. An event is never parted from its trigger, so it draws whole units if there are enough that are alike in size
/// and not joined, and else whole stretches of time.
/// </summary>
internal sealed class LogResampler
{
    private const int FewestParts = 8;
    private const int MostStretches = 64;

    private readonly EventLog _log;
    private readonly int _parts;

    // In ticks. It is 0 where units are drawn.
    private readonly long _stretch;

    public LogResampler(EventLog log)
    {
        _log = log;
        var sizes = new int[log.UnitCount];
        foreach (int unit in log.Tracks.SelectMany(track => track.Units))
        {
            sizes[unit]++;
        }

        bool byUnit = log.Neighbours is null && (long)FewestParts * sizes.Max() <= sizes.Sum();
        _stretch = byUnit ? 0 : StretchFor(log.Last - log.First + 1);
        _parts = byUnit ? log.UnitCount : (int)((log.Last - log.First) / _stretch) + 1;
    }

    public string Describe() => _stretch == 0 ? "units" : $"stretches of {DelayText.Of(TimeSpan.FromTicks(_stretch))}";

    /// <summary>The drawn units side by side, or the drawn stretches end to end.</summary>
    public EventLog Draw(Resampling resampling, int seed, int replicate)
    {
        var random = new SeededRandom(seed, replicate);
        int[] drawn = [.. Enumerable.Range(0, _parts).Select(part => resampling == Resampling.Bootstrap ? random.Next(_parts) : part)];
        if (resampling == Resampling.Subsample)
        {
            random.Shuffle<int>(drawn);
            drawn = drawn[..((_parts + 1) / 2)];
        }

        Array.Sort(drawn);
        ILookup<int, int> places = Enumerable.Range(0, drawn.Length).ToLookup(place => drawn[place]);
        return new(Array.ConvertAll(_log.Tracks, track => Draw(track, places)), _stretch == 0 ? drawn.Length : _log.UnitCount, _log.Neighbours);
    }

    // Whole weeks, days or hours where the log is long enough, so that rhythms and schedules run on across the joins.
    private static long StretchFor(long span)
    {
        long[] calendar = [EventTimeline.Week, EventTimeline.Day, EventTimeline.Hour, EventTimeline.Minute, EventTimeline.Second, 1];
        long step = calendar.Select(length => length * TimeSpan.TicksPerMillisecond).FirstOrDefault(length => length * FewestParts <= span, span);
        return step * Math.Max(1, span / step / MostStretches);
    }

    private EventTrack Draw(EventTrack track, ILookup<int, int> places)
    {
        (int Event, int Place)[] copies = [.. Enumerable.Range(0, track.Count).SelectMany(i => places[PartOf(i)], (i, place) => (i, place))];
        return new(
            Array.ConvertAll(copies, copy => track.Ticks[copy.Event] + Shift(copy)),
            Array.ConvertAll(copies, copy => _stretch == 0 ? copy.Place : track.Units[copy.Event]),
            track.Ends is null ? null : Array.ConvertAll(copies, copy => track.Ends[copy.Event] + Shift(copy)),
            Array.ConvertAll(copies, copy => track.Rows[copy.Event]));

        int PartOf(int i) => _stretch == 0 ? track.Units[i] : (int)((track.Ticks[i] - _log.First) / _stretch);

        long Shift((int Event, int Place) copy) => (copy.Place - PartOf(copy.Event)) * _stretch;
    }
}
