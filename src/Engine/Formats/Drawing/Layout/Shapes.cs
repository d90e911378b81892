namespace CausalDiscovery.Formats;

/// <summary>A place or a direction in a picture, where y grows downwards.</summary>
internal readonly record struct Point(double X, double Y)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);
}

/// <summary>A variable's box, by its top left corner.</summary>
internal sealed record Box(int Node, Label Label, Point Corner, double Width, double Height)
{
    /// <summary>No line touches it.</summary>
    public bool IsLone { get; init; }
}

/// <summary>Where a line stops short of a box, and the direction in which its mark goes on.</summary>
internal readonly record struct LineEnd(int Node, Point At, Point Direction);

/// <summary>An edge's line: from the start, three points for each cubic Bézier curve.</summary>
internal sealed record Line(LineEnd Start, LineEnd End, Point[] Curves)
{
    /// <summary>Which of the pair's edges it is for: see <see cref="EdgePlace"/>.</summary>
    public int Slot { get; init; }
}

/// <summary>Boxes and lines within a rectangle at the origin.</summary>
internal sealed record Scene(List<Box> Boxes, List<Line> Lines, double Width, double Height)
{
    /// <summary>Where the linked variables end and the lone ones' caption begins. Null unless it has both.</summary>
    public double? AsideFrom { get; init; }

    /// <summary>Adds another scene's shapes, with its origin at the given place.</summary>
    public Scene With(Scene other, Point at)
    {
        Boxes.AddRange(other.Boxes.Select(box => box with { Corner = box.Corner + at }));
        Lines.AddRange(other.Lines.Select(line => line with
        {
            Start = line.Start with { At = line.Start.At + at },
            End = line.End with { At = line.End.At + at },
            Curves = Array.ConvertAll(line.Curves, point => point + at),
        }));
        return this with { Width = Math.Max(Width, at.X + other.Width), Height = Math.Max(Height, at.Y + other.Height) };
    }
}
