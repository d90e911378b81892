using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>
/// How an edge is drawn. A hidden cause differs by dashes and marks as well as by colour. A doubtful edge is pale, with
/// hollow arrowheads if its direction is in doubt, and dotted if its link is.
/// </summary>
internal static class EdgeStyle
{
    /// <summary>Every mark, a tail included, takes this much of the end of a line.</summary>
    public const double MarkLength = 11;

    public static string Colour(CausalEdge edge) => edge.Type switch
    {
        _ when edge.IsFirm == false => "#8f9bad",
        "<->" => "#c2410c",
        "-->" => "#1e293b",
        "o->" or "--o" => "#1d5fa8",
        _ => "#64748b",
    };

    public static string Dashes(CausalEdge edge) => !edge.HasFirmLink ? "2 3" : edge.Type == "<->" ? "7 4" : "none";

    /// <summary>By stability where it was measured, else by strength. Most strengths are small and most stabilities large, so each is spread out.</summary>
    public static double Width(CausalEdge edge) =>
        Math.Round(edge.Stability is { } stability ? 0.8 + (2.7 * stability * stability) : edge.Strength is { } strength ? 0.8 + (3.4 * Math.Sqrt(strength)) : 1.6, 1);

    /// <summary>The outline of a mark that starts at the origin and points along the x axis.</summary>
    public static string Outline(EdgeMark mark) => mark switch
    {
        EdgeMark.Arrow => "M0 -5.5L10.5 0L0 5.5Z",
        EdgeMark.Circle => "M0.6 0a4.6 4.6 0 1 0 9.2 0a4.6 4.6 0 1 0 -9.2 0Z",
        _ => "M-0.5 0H11",
    };

    public static string Fill(CausalEdge edge, EdgeMark mark) => mark == EdgeMark.Arrow && !edge.HasDoubtfulDirection ? Colour(edge) : "#fff";

    public static double OutlineWidth(CausalEdge edge, EdgeMark mark) => mark switch
    {
        EdgeMark.Arrow => edge.HasDoubtfulDirection ? 1.3 : 0,
        EdgeMark.Circle => 1.7,
        _ => Width(edge),
    };
}
