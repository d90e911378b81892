using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Judges a stage's edges again where the rows are alike by unit or by time, with as many rows counted as one as the pair calls for.</summary>
internal static class AlikeRows
{
    // An edge must gain this many nats, and the logarithm of the number of pairs.
    private const double Margin = 2;

    // Below this inflation an edge may lose confidence, but it stays, and so do the arrows around it.
    private const double Serious = 2;

    // The inflation is itself an estimate, so confidence is reckoned with this many times its excess.
    private const double Caution = 2;
    private const double NatsOfLink = 2;

    // Arrows rest on tests that took every row for independent.
    private const double SurestDirection = 0.8;

    public static CausalGraph Check(CausalGraph graph, RunContext context)
    {
        if (graph.Data is not { Likeness: { } likeness } data)
        {
            return graph;
        }

        ModelKind models = ModelKind.For(data, context);
        Constraints constraints = Constraints.Of(graph.Knowledge, graph.Variables);
        double bar = Margin + Math.Log(graph.Variables.Count * (graph.Variables.Count - 1) / 2.0);
        Dictionary<Edge, CausalEdge> kept = [];
        List<GraphChange> removed = [];
        HashSet<int> shaken = [];
        foreach ((Edge numbered, CausalEdge edge) in graph.EdgeSet.Numbered.Zip(graph.Edges))
        {
            context.ThrowIfCancelled();
            double inflation = likeness.Inflation(edge.From, edge.To);
            if (inflation < RowLikeness.Notable || constraints.Required.Adjacent(numbered.A, numbered.B))
            {
                kept[numbered] = edge;
                continue;
            }

            Dependence tie = models.Test(numbered.A, numbered.B, Sorted.Without(graph.Structure.Parents(numbered.B), numbered.A));
            double needed = Bars.Raised(bar, Math.Max(1, 2 * tie.Chance));
            shaken.UnionWith(inflation >= Serious ? [numbered.A, numbered.B] : []);
            if (inflation >= Serious && tie.Information / inflation < needed)
            {
                string reason = FormattableString.Invariant($"chance explains it, since rows are alike by '{likeness.Column}' and {inflation:0.#} of them count as one");
                removed.Add(new(graph.Stage, edge.From, edge.To, edge.Type, null, reason) { Score = (tie.Information / inflation) - needed });
                continue;
            }

            double lead = (tie.Information / (1 + (Caution * (inflation - 1)))) - needed;
            double link = EdgeSupport.Rounded(1 / (1 + Math.Exp(-lead / NatsOfLink)));
            kept[numbered] = edge.Support is { } support ? edge with { Support = support with { Link = Math.Min(support.Link, link) } } : edge;
        }

        GraphOrigin origin = graph.Origin with { Changes = new(() => graph.Changes.Concat(removed).ToFixedList()), Unforced = null };
        return new(graph.Variables, new(graph.Variables.Count, kept.Keys), origin, (_, numbered) => WithDoubt(kept[numbered], numbered));

        CausalEdge WithDoubt(CausalEdge edge, Edge numbered) => edge.Support is { } support && (shaken.Contains(numbered.A) || shaken.Contains(numbered.B))
            ? edge with { Support = support with { Direction = Math.Min(support.Direction, SurestDirection) } }
            : edge;
    }
}
