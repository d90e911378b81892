namespace CausalDiscovery.Formats;

/// <summary>Takes the small bends out of long edges.</summary>
internal static class Lanes
{
    private const int Rounds = 4;

    /// <summary>Moves each stretch of an edge's lanes onto one vertical, for as long as their neighbours leave room.</summary>
    public static void Align(Grid grid, Slot[][] layers)
    {
        var neighbours = new Dictionary<Slot, (Slot? Left, Slot? Right)>();
        foreach (Slot[] layer in layers)
        {
            for (int i = 0; i < layer.Length; i++)
            {
                neighbours[layer[i]] = (i > 0 ? layer[i - 1] : null, i + 1 < layer.Length ? layer[i + 1] : null);
            }
        }

        // The outermost go first: they have room to give way, and then leave room for the next.
        double middle = grid.Slots.Average(slot => slot.X);
        Slot[][] tracks = [.. grid.Tracks.Where(track => track.Length > 3).Select(track => track[1..^1]).OrderByDescending(lanes => Math.Abs(lanes.Average(lane => lane.X) - middle))];
        for (int round = 0; round < Rounds; round++)
        {
            Array.ForEach(tracks, lanes => Align(lanes, neighbours));
        }
    }

    private static void Align(Slot[] lanes, Dictionary<Slot, (Slot? Left, Slot? Right)> neighbours)
    {
        for (int first = 0, end = 0; first < lanes.Length; first = end)
        {
            (double low, double high) = Room(lanes[end++]);
            while (end < lanes.Length && Room(lanes[end]) is var room && room.Low <= high && room.High >= low)
            {
                (low, high, end) = (Math.Max(low, room.Low), Math.Min(high, room.High), end + 1);
            }

            double x = Math.Max(low, Math.Min(high, lanes[first..end].Average(lane => lane.X)));
            Array.ForEach(lanes[first..end], lane => lane.X = x);
        }

        (double Low, double High) Room(Slot lane) => (
            neighbours[lane].Left is { } left ? left.X + ((left.Width + lane.Width) / 2) : double.MinValue,
            neighbours[lane].Right is { } right ? right.X - ((right.Width + lane.Width) / 2) : double.MaxValue);
    }
}
