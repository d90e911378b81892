namespace CausalDiscovery.Graphs;

/// <summary>The three characters that stand for an edge's marks, such as o->.</summary>
internal static class EdgeSymbol
{
    public static string Of(EdgeMark left, EdgeMark right) => $"{Character(left, '<')}-{Character(right, '>')}";

    public static bool TryParse(ReadOnlySpan<char> symbol, out EdgeMark left, out EdgeMark right)
    {
        (left, right) = symbol is [var first, '-', var last] ? (Mark(first, '<'), Mark(last, '>')) : default;
        return left != EdgeMark.None && right != EdgeMark.None;
    }

    /// <summary>The symbol of the same edge, written from its other end.</summary>
    public static string Mirror(string symbol) => TryParse(symbol, out EdgeMark left, out EdgeMark right) ? Of(right, left) : symbol;

    private static char Character(EdgeMark mark, char arrow) => mark switch
    {
        EdgeMark.Arrow => arrow,
        EdgeMark.Circle => 'o',
        _ => '-',
    };

    private static EdgeMark Mark(char character, char arrow) => character switch
    {
        '-' => EdgeMark.Tail,
        'o' => EdgeMark.Circle,
        _ => character == arrow ? EdgeMark.Arrow : EdgeMark.None,
    };
}
