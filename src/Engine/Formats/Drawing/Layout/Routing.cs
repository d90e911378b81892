namespace CausalDiscovery.Formats;

/// <summary>
/// Turns a placed grid into boxes and lines. Lines bend only between layers, so none crosses a box,
/// and each has a place of its own on a box's side, so no mark hides another.
/// </summary>
internal sealed class Routing
{
    public const double PortSpacing = 17;
    public const double LabelledPortSpacing = 34;

    private const double WidestPortSpacing = 24;
    private const double CornerClearance = 19;
    private const int PortRounds = 3;
    private const double NarrowestGap = 58;
    private const double RoomForLabels = 24;
    private const double WidestGap = 220;
    private const double SteepestLean = 0.7;

    private readonly Grid _grid;
    private readonly Func<int, Box> _box;
    private readonly double[] _top, _height, _gapAbove;
    private readonly Dictionary<(Slot Box, Slot[] Track), double> _ports = [];

    private Routing(Grid grid, Func<int, Box> box)
    {
        (_grid, _box) = (grid, box);
        int layers = grid.Slots.Max(slot => slot.Layer) + 1;
        (_top, _height, _gapAbove) = (new double[layers], new double[layers], new double[layers]);
        double left = grid.Slots.Min(slot => slot.X - HalfWidth(slot));
        grid.Slots.ForEach(slot => slot.X -= left);
        StackLayers();
        AssignPorts();
    }

    public static Scene Draw(Grid grid, Func<int, Box> box) => new Routing(grid, box).Draw();

    private static bool IsArch(Slot[] track) => track[0].Layer == track[^1].Layer;

    // A line leaves a box leaning towards where it goes, so that it need not wind.
    private static LineEnd EndAt(Slot slot, Point port, Point towards)
    {
        double lean = Math.Clamp(Math.Atan2(towards.X - port.X, Math.Abs(towards.Y - port.Y)), -SteepestLean, SteepestLean);
        var outwards = new Point(Math.Sin(lean), Math.Cos(lean) * Math.Sign(towards.Y - port.Y));
        return new(slot.Node, port + (outwards * EdgeStyle.MarkLength), outwards * -1);
    }

    private double HalfWidth(Slot slot) => (slot.Node < 0 ? slot.Width : _box(slot.Node).Width) / 2;

    private Scene Draw() => new(
        [.. _grid.Slots.Where(slot => slot.Node >= 0).Select(slot => _box(slot.Node) with { Corner = new(slot.X - HalfWidth(slot), _top[slot.Layer]), Height = _height[slot.Layer] })],
        [.. _grid.Tracks.Zip(_grid.EdgeSlots, (track, slot) => (IsArch(track) ? Arch(track) : Descent(track)) with { Slot = slot })],
        _grid.Slots.Max(slot => slot.X + HalfWidth(slot)),
        _top[^1] + _height[^1]);

    // The further its lines run sideways, the taller a gap is.
    private void StackLayers()
    {
        foreach (Slot slot in _grid.Slots)
        {
            _height[slot.Layer] = Math.Max(_height[slot.Layer], slot.Node < 0 ? 0 : _box(slot.Node).Height);
            foreach (Slot upper in slot.Above)
            {
                _gapAbove[slot.Layer] = Math.Max(_gapAbove[slot.Layer], Math.Clamp(28 + (3 * Math.Sqrt(Math.Abs(upper.X - slot.X))), NarrowestGap, WidestGap));
            }
        }

        for (int layer = 1; layer < _top.Length; layer++)
        {
            _gapAbove[layer] = layer == 1 ? _gapAbove[layer] : Math.Max(_gapAbove[layer], NarrowestGap) + (_grid.HasLabels ? RoomForLabels : 0);
            _top[layer] = _top[layer - 1] + _height[layer - 1] + _gapAbove[layer];
        }
    }

    private void AssignPorts()
    {
        // Arches take the outermost places, the shortest first, so that they cross as little as they can.
        (Slot[] Track, Slot Box, Slot Next)[][] sides =
        [
            .. _grid.Tracks.SelectMany(track => new[] { (Track: track, Box: track[0], Next: track[1]), (Track: track, Box: track[^1], Next: track[^2]) })
                .GroupBy(end => (end.Box, IsBottom: end.Next.Layer > end.Box.Layer))
                .Select(side => side.OrderBy(end => IsArch(end.Track) ? 1e12 / (end.Next.X - end.Box.X) : end.Next.X - end.Box.X).ToArray()),
        ];
        for (int round = 0; round < PortRounds; round++)
        {
            Array.ForEach(sides, AssignPorts);
        }
    }

    // Each end moves to face the other end of its line, as far as the box and its other lines allow.
    private void AssignPorts((Slot[] Track, Slot Box, Slot Next)[] side)
    {
        Slot box = side[0].Box;
        double spacing = Math.Min(_grid.HasLabels ? LabelledPortSpacing : WidestPortSpacing, (_box(box.Node).Width - 8) / side.Length);
        double half = spacing * (side.Length - 1) / 2;
        double reach = Math.Max(half, HalfWidth(box) - CornerClearance);
        double[] places = Spacing.Nearest(Array.ConvertAll(side, end => (Facing(end.Track, end.Next), 1.0)), _ => spacing);
        for (int i = 0; i < side.Length; i++)
        {
            _ports[(box, side[i].Track)] = Math.Clamp(places[i], box.X - reach + (spacing * i) - 1e-6, box.X + reach - (spacing * (side.Length - 1 - i)) + 1e-6);
        }

        double Facing(Slot[] track, Slot next) => IsArch(track)
            ? box.X + (Math.Sign(next.X - box.X) * reach * 0.6)
            : Math.Clamp(_ports.GetValueOrDefault((next, track), next.X), box.X - reach, box.X + reach);
    }

    private Point Top(Slot slot, Slot[] track) => new(slot.Node < 0 ? slot.X : _ports[(slot, track)], _top[slot.Layer]);

    private Point Bottom(Slot slot, Slot[] track) => Top(slot, track) + new Point(0, _height[slot.Layer]);

    private Line Arch(Slot[] track)
    {
        (Point from, Point to) = (Top(track[0], track), Top(track[1], track));
        double rise = Math.Min(_gapAbove[track[0].Layer] - 14, 22 + (0.1 * Math.Abs(to.X - from.X)));
        LineEnd start = EndAt(track[0], from, to + new Point(0, -1)), end = EndAt(track[1], to, from + new Point(0, -1));
        double reach = Math.Min(rise * 1.25, Math.Abs(end.At.X - start.At.X) * 0.6);
        return new(start, end, [start.At + (start.Direction * -reach), end.At + (end.Direction * -reach), end.At]);
    }

    private Line Descent(Slot[] track)
    {
        LineEnd start = EndAt(track[0], Bottom(track[0], track), Top(track[1], track)), end = EndAt(track[^1], Top(track[^1], track), Bottom(track[^2], track));
        (var curves, Point at, Point heading) = (new List<Point>(), start.At, start.Direction * -1);
        for (int i = 1; i < track.Length - 1; i++)
        {
            CurveTo(Top(track[i], track), new(0, 1));
            while (i + 2 < track.Length && Math.Abs(track[i + 1].X - at.X) < 1)
            {
                i++;
            }

            CurveTo(Bottom(track[i], track), new(0, 1));
        }

        CurveTo(end.At, end.Direction);
        return new(start, end, [.. curves]);

        void CurveTo(Point to, Point arrival)
        {
            double reach = (to.Y - at.Y) * 0.48;
            curves.AddRange([at + (heading * reach), to + (arrival * -reach), to]);
            (at, heading) = (to, arrival);
        }
    }
}
