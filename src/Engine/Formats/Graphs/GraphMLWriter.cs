using System.Xml.Linq;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>GraphML. It has no marks of its own, so each edge carries them as data.</summary>
internal static class GraphMLWriter
{
    private static readonly XNamespace Space = "http://graphml.graphdrawing.org/xmlns";

    private static readonly (string Name, string Type, Func<CausalEdge, object?> Value)[] EdgeKeys =
    [
        ("type", "string", edge => edge.Type),
        ("fromMark", "string", edge => edge.FromMark.ToString()),
        ("toMark", "string", edge => edge.ToMark.ToString()),
        ("meaning", "string", edge => SafeNames.OnOneLine(edge.Meaning)),
        ("strength", "double", edge => edge.Strength),
        ("confidence", "double", edge => edge.Confidence),
        ("stability", "double", edge => edge.Stability),
    ];

    private static readonly (string Name, string Type, Func<CausalEdge, object?> Value)[] TimeKeys =
    [
        ("lag", "int", edge => edge.Lag),
        ("delaySeconds", "double", edge => edge.Delay?.TotalSeconds),
        ("share", "double", edge => edge.Share),
    ];

    // igraph looks for a name, Gephi for a label.
    private static readonly string[] NodeKeys = ["name", "label"];

    public static string Write(CausalGraph graph, RunContext context)
    {
        string[] names = SafeNames.For(graph, "GraphML", SafeNames.OnOneLine, context);
        var edgeKeys = graph.HasTime ? [.. EdgeKeys, .. TimeKeys] : EdgeKeys;
        var root = new XElement(
            Space + "graphml",
            NodeKeys.Select(key => Key(key, "node", "string")),
            edgeKeys.Select(key => Key(key.Name, "edge", key.Type)),
            new XElement(
                Space + "graph",
                new XAttribute("id", "g"),
                new XAttribute("edgedefault", "directed"),
                names.Select((name, node) => new XElement(Space + "node", new XAttribute("id", Id(node)), NodeKeys.Select(key => Data(key, name)))),
                graph.NumberedEdges().Zip(graph.Edges, (edge, known) => Element(edge, edgeKeys.Select(key => Data(key.Name, key.Value(known)))))));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root.ToString().Replace("\r\n", "\n", StringComparison.Ordinal)}\n";
    }

    private static string Id(int node) => FormattableString.Invariant($"n{node}");

    private static XElement Key(string name, string owner, string type) =>
        new(Space + "key", new XAttribute("id", name), new XAttribute("for", owner), new XAttribute("attr.name", name), new XAttribute("attr.type", type));

    private static XElement? Data(string key, object? value) => value is null ? null : new(Space + "data", new XAttribute("key", key), value);

    private static XElement Element(Edge edge, IEnumerable<XElement?> data) =>
        new(Space + "edge", new XAttribute("source", Id(edge.A)), new XAttribute("target", Id(edge.B)), data);
}
