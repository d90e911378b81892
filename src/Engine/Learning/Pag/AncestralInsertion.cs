using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Step 1's rule for making any graph ancestral: insert its edges, strongest first, and turn those that close a cycle.</summary>
internal static class AncestralInsertion
{
    /// <summary>The graph has no circles. An edge is left out only if knowledge allows none of its forms.</summary>
    public static MixedGraph Build(MixedGraph graph, Func<Edge, double> strength, Constraints constraints, RunContext context)
    {
        if (graph.IsAncestral())
        {
            // Turning one edge alone would make colliders that the data never showed.
            graph = EquivalentGraphs.Nearest(graph, constraints, context);
            if (constraints.IsObeyedBy(graph))
            {
                return graph.Clone();
            }
        }

        MixedGraph result = constraints.Required.Clone();
        List<Edge> edges = graph.Edges().FindAll(edge => !result.Adjacent(edge.A, edge.B));
        var undirectedAt = new int[graph.Count];
        foreach (Edge edge in edges.FindAll(IsUndirected))
        {
            undirectedAt[edge.A]++;
            undirectedAt[edge.B]++;
        }

        // An edge that may not be bidirected has no form to fall back on, so it goes first.
        ByFallingStrength(edges.FindAll(edge => !constraints.AllowsHiddenCause(edge.A, edge.B)), strength).ForEach(edge => Insert(Edge.Directed(edge.Normalized.A, edge.Normalized.B)));
        edges.RemoveAll(edge => !constraints.AllowsHiddenCause(edge.A, edge.B));
        foreach (Edge edge in ByFallingStrength(edges.FindAll(edge => edge.IsDirected), strength))
        {
            Insert(edge.Normalized);
        }

        ByFallingStrength(edges.FindAll(edge => edge.IsBidirected), strength).ForEach(Insert);
        foreach (Edge edge in ByFallingStrength(edges.FindAll(IsUndirected), strength))
        {
            (int from, int to) = undirectedAt[edge.A] > undirectedAt[edge.B] ? (edge.B, edge.A) : (edge.A, edge.B);
            Insert(CollidesOverForbiddenPair(from, to) && !CollidesOverForbiddenPair(to, from) ? Edge.Directed(to, from) : Edge.Directed(from, to));
        }

        return result;

        bool CollidesOverForbiddenPair(int from, int to) =>
            !constraints.IsEmpty && Array.Exists(result.Links(to), link => link.Near == EdgeMark.Arrow && !constraints.AllowsLink(link.Node, from));

        void Insert(Edge wanted)
        {
            context.ThrowIfCancelled();
            (int a, int b) = (wanted.A, wanted.B);
            Edge[] forms = [wanted, Edge.Directed(a, b), Edge.Directed(b, a), Edge.Bidirected(a, b), Edge.Absent(a, b)];
            result.Set(Array.Find(forms, form => constraints.Admits(result, form)));
        }
    }

    /// <summary>Why the insertion changed a pair that had this edge.</summary>
    public static string Reason(Edge before, Constraints constraints) =>
        !constraints.Allows(before) && (before.IsAbsent || !IsUndirected(before) || !constraints.AllowsLink(before.A, before.B)) ? "knowledge demands it"
        : IsUndirected(before) ? "an ancestral graph gives every edge a direction"
        : constraints.IsEmpty ? "it would close a cycle"
        : "it would close a cycle, or clash with what follows from knowledge";

    private static bool IsUndirected(Edge edge) => edge.AtA != EdgeMark.Arrow && edge.AtB != EdgeMark.Arrow;

    public static List<Edge> ByFallingStrength(List<Edge> edges, Func<Edge, double> strength) =>
        [.. Array.ConvertAll(RankedQueue.Order([.. edges.ConvertAll(edge => strength(edge))]), index => edges[index])];
}
