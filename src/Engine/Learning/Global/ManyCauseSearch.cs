using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Tries a compact model for variables that seem to have more causes than a table can hold. With tables alone, the search turns the
/// causes that do not fit into effects, and joins them to the others. A jump undoes all of that at once, and a climb then tidies up.
/// </summary>
/// <param name="partners">For each variable, those to which an edge may be added.</param>
internal sealed class ManyCauseSearch(int[][] partners, Constraints constraints, RunContext context)
{
    // With fewer causes, a table does well enough.
    private const int FewestCauses = 5;

    // Every pair of a variable's neighbours is tested, so only the strongest are looked at.
    private const int MostNeighbours = 64;

    // Each move of the variable's own edges takes a new fit, so a jump that is this many nats behind before them is dropped.
    private const double Hopeless = 50;

    /// <summary>The graph after the jumps that help. It is the same object if none does.</summary>
    public ScoredGraph Improve(ScoredGraph graph)
    {
        ScoredGraph first = graph;
        var suspects = new int[graph.Graph.Count][];
        context.For(suspects.Length, node => suspects[node] = Suspects(first, node), "Global score: many causes");
        int[] mostFirst = RankedQueue.Order(Array.ConvertAll(suspects, causes => (double)causes.Length));
        foreach (int node in mostFirst.TakeWhile(node => suspects[node].Length > 0))
        {
            ScoredGraph? landed = Jump(graph, node, suspects[node]);
            graph = landed?.Score < graph.Score - Climb.Tie ? landed : graph;
        }

        return graph;
    }

    /// <summary>How much of a pair's tie goes when a variable is held fixed. Its effects lose their ties, and two of its causes gain one.</summary>
    public static double Untying(ModelScore score, int one, int other, int held)
    {
        int low = Math.Min(one, other);
        int high = Math.Max(one, other);
        return score.Models.Test(low, high, []).Surplus(score.Dispersion) - score.Models.Test(low, high, [held]).Surplus(score.Dispersion);
    }

    // The neighbours that behave like causes. Empty unless there are many.
    private int[] Suspects(ScoredGraph graph, int node)
    {
        ModelScore score = graph.ModelScore;
        int[] neighbours = graph.Graph.Neighbours(node, link => constraints.AllowsArc(link.Node, node));
        if (neighbours.Length < FewestCauses)
        {
            return [];
        }

        neighbours = RankedQueue.Best(neighbours, MostNeighbours, other => score.Relevance(node, other), context);
        double[][] untying = UntyingOfPairs(score, node, neighbours);
        List<int> kept = [.. Enumerable.Range(0, neighbours.Length)];
        while (kept.Count >= FewestCauses)
        {
            int likeliestEffect = kept.MaxBy(one => kept.Sum(other => untying[one][other]));
            if (kept.Sum(other => untying[likeliestEffect][other]) <= 0)
            {
                return [.. kept.Select(place => neighbours[place]).Order()];
            }

            kept.Remove(likeliestEffect);
        }

        return [];
    }

    private double[][] UntyingOfPairs(ModelScore score, int node, int[] neighbours)
    {
        double[][] untying = Array.ConvertAll(neighbours, _ => new double[neighbours.Length]);
        for (int one = 0; one < neighbours.Length; one++)
        {
            context.ThrowIfCancelled();
            for (int other = 0; other < one; other++)
            {
                double lost = Untying(score, neighbours[one], neighbours[other], node);
                untying[one][other] = lost;
                untying[other][one] = lost;
            }
        }

        return untying;
    }

    private ScoredGraph? Jump(ScoredGraph start, int node, int[] causes)
    {
        var climb = new Climb(partners, constraints, context);
        ScoredGraph graph = start.WithCompactModel(node);
        int[] around = Sorted.With(graph.Graph.Neighbours(node, _ => true), node);
        int[] effects = [.. around.Where(other => other != node && !causes.Contains(other))];

        // The edges between its neighbours may only make up for the wrong directions.
        List<Edge> dropped = graph.Graph.Edges().FindAll(edge => around.Contains(edge.A) && around.Contains(edge.B));
        dropped.ForEach(edge => climb.TryApply(graph, Edge.Absent(edge.A, edge.B)));
        if (graph.Graph.Spouses(node).Length > 0 || !graph.TryApplyTogether(Admitted(graph.Graph, causes, node)))
        {
            return null;
        }

        Array.ForEach(effects, effect => climb.TryApply(graph, Edge.Directed(node, effect)));
        climb.DescendAround(graph, Sorted.Without(around, node), untouched: node);
        if (graph.Score > start.Score + Hopeless)
        {
            return null;
        }

        climb.DescendAround(graph, around);
        return graph.Graph.Parents(node).Length >= FewestCauses ? graph : null;
    }

    // The edges go in together, since each set on the way would take a fit of its own.
    private List<Edge> Admitted(MixedGraph graph, int[] causes, int node)
    {
        MixedGraph wanted = graph.Clone();
        List<Edge> added = [];
        foreach (Edge edge in causes.Select(cause => Edge.Directed(cause, node)))
        {
            if (!wanted.Adjacent(edge.A, edge.B) && constraints.Admits(wanted, edge))
            {
                wanted.Set(edge);
                added.Add(edge);
            }
        }

        return added;
    }
}
