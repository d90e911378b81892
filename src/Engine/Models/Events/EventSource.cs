namespace CausalDiscovery.Models;

/// <summary>The ways in which the events of a kind can set off others. The names are stored in graph files.</summary>
internal enum Channel
{
    /// <summary>Each event, on its own unit.</summary>
    Start,

    /// <summary>Only the first event of a burst.</summary>
    Onset,

    /// <summary>Each event, for as long as it lasts.</summary>
    Open,

    /// <summary>The end of each event.</summary>
    End,

    /// <summary>Each event, on the units next to its own.</summary>
    Neighbour,

    /// <summary>Each event, on the units next to its own, for as long as it lasts.</summary>
    OpenNeighbour,
}

/// <summary>The moments from which one kind acts through one channel.</summary>
internal sealed class EventSource
{
    // The exposure of lasting events is summed over at most this many classes of duration.
    private const int MostDurations = 128;

    private readonly double _reached;
    private readonly (long Duration, double Reached)[]? _byDuration;

    /// <param name="keys">In rising order. See <see cref="EventTimeline"/>.</param>
    /// <param name="durations">For each key, where the channel needs them.</param>
    /// <param name="unitsReached">How many units the event with a key acts on.</param>
    public EventSource(int kind, Channel channel, long[] keys, int[]? durations, Func<long, int> unitsReached)
    {
        Kind = kind;
        Channel = channel;
        Keys = keys;
        Durations = durations;
        _reached = keys.Sum(key => (double)unitsReached(key));
        _byDuration = IsLasting(channel) ? ByDuration(durations!, Array.ConvertAll(keys, key => unitsReached(key))) : null;
    }

    public int Kind { get; }

    public Channel Channel { get; }

    public long[] Keys { get; }

    public int[]? Durations { get; }

    /// <summary>What it costs, in nats, to act through this channel and not the plainest one.</summary>
    public double Cost => Channel switch { Channel.Onset => 1, Channel.End => 2, _ => 0 };

    public bool Lasts => _byDuration is not null;

    public static bool IsLasting(Channel channel) => channel is Channel.Open or Channel.OpenNeighbour;

    public static bool IsOnNeighbours(Channel channel) => channel is Channel.Neighbour or Channel.OpenNeighbour;

    /// <summary>The first position, from a given one on, whose key is at least the wanted one. It is quick where that is near.</summary>
    public static int Advance(long[] keys, int from, long wanted)
    {
        if (from >= keys.Length || keys[from] >= wanted)
        {
            return from;
        }

        int step = 1;
        while (from + step < keys.Length && keys[from + step] < wanted)
        {
            from += step;
            step *= 2;
        }

        int end = Math.Min(from + step, keys.Length);
        while (end - from > 1)
        {
            int middle = (from + end) >>> 1;
            if (keys[middle] < wanted)
            {
                from = middle;
            }
            else
            {
                end = middle;
            }
        }

        return end;
    }

    /// <summary>The key at which the event in a position began.</summary>
    public long StartOf(int position) => Keys[position] - (Channel == Channel.End ? Durations![position] : 0);

    /// <summary>The milliseconds that the window covers, summed over the events and the units that they act on.</summary>
    public double Exposure(DelayWindow window, long grain)
    {
        if (_byDuration is null)
        {
            return _reached * window.Width;
        }

        double exposure = 0;
        foreach ((long duration, double reached) in _byDuration)
        {
            long lasts = duration / grain * grain;
            exposure += reached * Math.Max(0, Math.Min(window.End, lasts + grain) - Math.Max(window.Start, -lasts));
        }

        return exposure;
    }

    private static (long, double)[] ByDuration(int[] durations, int[] reached)
    {
        int[] sorted = [.. durations];
        Array.Sort(sorted, reached);
        var classes = new List<(long, double)>();
        for (int first = 0; first < sorted.Length;)
        {
            // The longest events are few and weigh most, so the classes grow smaller towards them.
            int size = Math.Max(1, Math.Min(sorted.Length / MostDurations, (sorted.Length - first) / 4));
            double units = 0;
            double total = 0;
            for (int i = first; i < first + size; i++)
            {
                units += reached[i];
                total += (double)reached[i] * sorted[i];
            }

            if (units > 0)
            {
                classes.Add(((long)Math.Round(total / units), units));
            }

            first += size;
        }

        return [.. classes];
    }
}
