using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>
/// Each event's likeliest trigger. An event's rate is a sum, with a part for each earlier event and one for none, and each part's share
/// is the chance that it was the trigger. Events of one kind, unit and moment are one node, and all but the first are repeats of it.
/// </summary>
internal sealed class TriggerForest
{
    private const int None = -1;

    // The events within one window are equally likely, so a flood of them needs no more than its latest.
    private const int MostCandidates = 50;

    private readonly EventSequence _events;
    private readonly EventTimeline _timeline;

    // Nodes are numbered kind by kind, in the order of their keys.
    private readonly int[] _firstNode;
    private readonly int[] _triggers;
    private readonly float[] _chances;

    // For each node, the position of its first event in its kind's track.
    private readonly int[] _firstEvents;
    private readonly int[] _roots;

    public TriggerForest(EventSequence events, RateRise[] rises, IReadOnlyDictionary<string, double> basePerHour, RunContext context)
    {
        _events = events;
        _timeline = new(events.All, context);
        _firstNode = new int[_timeline.KindCount + 1];
        for (int kind = 0; kind < _timeline.KindCount; kind++)
        {
            _firstNode[kind + 1] = _firstNode[kind] + _timeline.KeysOf(kind).Length;
        }

        _triggers = new int[_firstNode[^1]];
        _chances = new float[_triggers.Length];
        _firstEvents = new int[_triggers.Length];
        _roots = new int[_triggers.Length];
        ILookup<string, RateRise> byEffect = rises.Where(rise => KindOf(rise.Cause) >= 0).ToLookup(rise => rise.Effect);
        context.For(
            _timeline.KindCount,
            kind => Explain(kind, byEffect[events.AllKinds[kind]], basePerHour.GetValueOrDefault(events.AllKinds[kind], 1), context),
            "Finding each event's trigger");
        FindRoots();
    }

    /// <summary>The events within a range of ticks, in order of time and then of row.</summary>
    public IEnumerable<EventTrigger> Between(long since, long until)
    {
        (long Ticks, int Row, int Kind, int At)[] chosen =
        [
            .. _events.All.Tracks.SelectMany((track, kind) => Enumerable.Range(0, track.Count)
                .Where(at => track.Ticks[at] >= since && track.Ticks[at] <= until)
                .Select(at => (track.Ticks[at], track.Rows[at], kind, at))),
        ];
        Array.Sort(chosen);
        return chosen.Select(one => Describe(one.Kind, one.At));
    }

    private int KindOf(string name) => Array.BinarySearch(_events.AllKinds, name, StringComparer.Ordinal);

    private int NodeOf(int kind, long key) => _firstNode[kind] + Array.BinarySearch(_timeline.KeysOf(kind), key);

    private int NodeOf(int kind, int at) => NodeOf(kind, _timeline.KeyOf(_events.All.Tracks[kind].Units[at], _events.All.Tracks[kind].Ticks[at]));

    private void Explain(int kind, IEnumerable<RateRise> rises, double baseRate, RunContext context)
    {
        EventTrack track = _events.All.Tracks[kind];
        foreach (int at in Enumerable.Range(0, track.Count).OrderByDescending(at => (track.Ticks[at], at)))
        {
            _firstEvents[NodeOf(kind, at)] = at;
        }

        var effect = EffectEvents.All(_timeline, kind);
        List<(int Row, int Node, float Rate)> parts = [];
        List<EventPair> pairs = [];
        foreach (RateRise rise in rises)
        {
            context.ThrowIfCancelled();
            if (SourceOf(rise) is { } source)
            {
                effect.ListPairs(source, WindowOf(rise, effect.GrainOf(source)), pairs, MostCandidates);
                parts.AddRange(pairs.Select(pair => (pair.Row, NodeOf(source.Kind, source.StartOf(pair.Earlier)), (float)rise.PerHour)));
            }
        }

        parts.Sort();
        for (int row = 0, next = 0; row < effect.Count; row++)
        {
            double total = 0;
            (int Node, double Rate) best = (None, 0);
            for (double rate = 0; next < parts.Count && parts[next].Row == row; next++)
            {
                // Several windows may hold the same event. Of two that are as likely, the later of a kind wins.
                bool isSameEvent = rate > 0 && parts[next - 1].Node == parts[next].Node;
                rate = parts[next].Rate + (isSameEvent ? rate : 0);
                total += parts[next].Rate;
                best = rate >= best.Rate ? (parts[next].Node, rate) : best;
            }

            _triggers[_firstNode[kind] + row] = total > baseRate ? best.Node : None;
            _chances[_firstNode[kind] + row] = (float)((total > baseRate ? best.Rate : baseRate) / (total + baseRate));
        }
    }

    // This log may lack the bursts or end times of the one that was learned from. Its plain events then stand in.
    private EventSource? SourceOf(RateRise rise)
    {
        EventSource[] sources = _timeline.Sources[KindOf(rise.Cause)];
        Channel plain = EventSource.IsOnNeighbours(rise.Channel) ? Channel.Neighbour : Channel.Start;
        return Array.Find(sources, source => source.Channel == rise.Channel) ?? Array.Find(sources, source => source.Channel == plain);
    }

    // This log's clock may be coarser than the window, which must then still hold a delay. Nothing is its own trigger.
    private DelayWindow WindowOf(RateRise rise, long grain)
    {
        long end = (Math.Min(rise.End, _timeline.Span) + grain - 1) / grain * grain;
        long start = Math.Min((rise.Start + grain - 1) / grain * grain, Math.Max(end - grain, rise.Start / grain * grain));
        return new(rise.Cause == rise.Effect ? Math.Max(start, grain) : start, end);
    }

    // Events with one timestamp may name each other. The first of such a loop that is met again becomes its root.
    private void FindRoots()
    {
        const int OnPath = -2;
        Array.Fill(_roots, None);
        List<int> path = [];
        for (int start = 0; start < _roots.Length; start++)
        {
            int node = start;
            for (; _roots[node] == None && _triggers[node] != None; node = _triggers[node])
            {
                _roots[node] = OnPath;
                path.Add(node);
            }

            if (_roots[node] == OnPath)
            {
                _triggers[node] = None;
                _chances[node] = (float)EdgeSupport.CoinToss;
            }

            int root = _roots[node] >= 0 ? _roots[node] : node;
            _roots[node] = root;
            path.ForEach(member => _roots[member] = root);
            path.Clear();
        }
    }

    private EventTrigger Describe(int kind, int at)
    {
        int node = NodeOf(kind, at);
        bool isRepeat = _firstEvents[node] != at;
        int trigger = isRepeat ? node : _triggers[node];
        return new(Logged(kind, at), trigger == None ? null : Logged(trigger), Logged(_roots[node]), isRepeat ? 1 : Math.Round(_chances[node], 2));
    }

    // Every kind has an event, so no two kinds start at the same node.
    private LoggedEvent Logged(int node)
    {
        int found = Array.BinarySearch(_firstNode, node);
        return Logged(found >= 0 ? found : ~found - 1, _firstEvents[node]);
    }

    private LoggedEvent Logged(int kind, int at)
    {
        EventTrack track = _events.All.Tracks[kind];
        return new(track.Rows[at] + 1, new(track.Ticks[at]), _events.AllKinds[kind], _events.Units[track.Units[at]]);
    }
}
