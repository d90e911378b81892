using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>Writes a path for a message, such as A --> B &lt;-> C. The middle of a long one is left out.</summary>
internal static class PathText
{
    private const int MostShown = 20;

    public static string Of(MixedGraph graph, int[] path, IReadOnlyList<string> variables) =>
        Of(path, variables, (a, b) => EdgeSymbol.Of(graph.MarkAt(a, b), graph.MarkAt(b, a)));

    public static string Of(int[] path, IReadOnlyList<string> variables, Func<int, int, string> symbol) => path.Length > MostShown
        ? FormattableString.Invariant($"{Of(path[..(MostShown / 2)], variables, symbol)} ... ({path.Length - MostShown} more) ... {Of(path[^(MostShown / 2)..], variables, symbol)}")
        : string.Join(' ', path.Select((node, i) => i == 0 ? variables[node] : $"{symbol(path[i - 1], node)} {variables[node]}"));
}
