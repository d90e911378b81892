namespace CausalDiscovery.Formats;

/// <summary>A place in a layer: for a variable's box, or for an edge to pass through.</summary>
internal sealed class Slot(int layer, double width, int node = -1)
{
    public int Layer { get; } = layer;

    /// <summary>With the margin that it keeps to its neighbours.</summary>
    public double Width { get; } = width;

    /// <summary>The variable, or -1.</summary>
    public int Node { get; } = node;

    /// <summary>Its middle.</summary>
    public double X { get; set; }

    public List<Slot> Above { get; } = [];

    public List<Slot> Below { get; } = [];

    /// <summary>How much the line between two slots wants to be vertical. Long edges want it most.</summary>
    public int Pull(Slot other) => Node < 0 && other.Node < 0 ? 4 : 1;
}

/// <summary>A connected part of a graph as slots in layers, in which every line joins two neighbouring layers.</summary>
internal sealed class Grid
{
    private const double BoxMargin = 26;
    private const double LaneWidth = 16;

    // Past this many, the longest edges get no lane of their own, and run behind the boxes.
    private const int MostLanes = 100_000;

    public Grid(List<int> part, DrawnEdges drawn, int[] layers, Func<int, double> boxWidth)
    {
        HasLabels = drawn.HasTime;

        // Layer 0 is kept for what arches over the first boxes.
        int top = part.Min(node => layers[node]) - 1;
        Dictionary<int, Slot> boxes = part.ToDictionary(node => node, node => Add(new(layers[node] - top, boxWidth(node) + BoxMargin, node)));
        (Slot Upper, Slot Lower, int EdgeSlot)[] ends =
        [
            .. from node in part
               from link in drawn.Pairs.Links(node)
               where (layers[node], node).CompareTo((layers[link.Node], link.Node)) < 0
               from edgeSlot in drawn.Slots(node, link.Node)
               select (boxes[node], boxes[link.Node], edgeSlot),
        ];
        int lanes = 0;
        foreach ((Slot upper, Slot lower, int edgeSlot) in ends.OrderBy(pair => pair.Lower.Layer - pair.Upper.Layer))
        {
            lanes = Math.Min(MostLanes, lanes + lower.Layer - upper.Layer);
            Tracks.Add(upper.Layer == lower.Layer ? Arch(upper, lower) : lanes < MostLanes ? Track(upper, lower) : [upper, lower]);
            EdgeSlots.Add(edgeSlot);
        }
    }

    public List<Slot> Slots { get; } = [];

    /// <summary>For each edge, the slots from its upper end to its lower one.</summary>
    public List<Slot[]> Tracks { get; } = [];

    /// <summary>For each track, which of its pair's edges it is for.</summary>
    public List<int> EdgeSlots { get; } = [];

    public bool HasLabels { get; }

    // Two boxes are joined once, however many edges they share.
    private static void Join(Slot upper, Slot lower)
    {
        if (!lower.Above.Contains(upper))
        {
            upper.Below.Add(lower);
            lower.Above.Add(upper);
        }
    }

    private Slot Add(Slot slot)
    {
        Slots.Add(slot);
        return slot;
    }

    // An unseen common parent draws the two ends together.
    private Slot[] Arch(Slot first, Slot second)
    {
        Slot parent = Add(new(first.Layer - 1, LaneWidth));
        Join(parent, first);
        Join(parent, second);
        return [first, second];
    }

    private Slot[] Track(Slot upper, Slot lower)
    {
        double width = HasLabels ? Routing.LabelledPortSpacing : LaneWidth;
        Slot[] track = [upper, .. Enumerable.Range(upper.Layer + 1, lower.Layer - upper.Layer - 1).Select(layer => Add(new(layer, width))), lower];
        for (int i = 1; i < track.Length; i++)
        {
            Join(track[i - 1], track[i]);
        }

        return track;
    }
}
