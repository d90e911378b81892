using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>MIIC: rounds of pruning and orientation, until the separating sets agree with the graph.</summary>
internal sealed class MiicStage(DiscoveryOptions options) : Stage(GraphStage.Miic, options)
{
    private const int MostRounds = 100;

    // A wide graph is many small cycles that hardly ever repeat together, so past 20,000 dependent pairs it gets fewer rounds.
    private const int MostEdgesOverRounds = 2_000_000;
    private const int FewestAllowedRounds = 10;

    public override string Title => "MIIC";

    public override string About => "Every pair starts linked. MIIC removes a link when chance or other variables explain it, then points the rest.";

    public override bool StartsFromTable => true;

    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context) => Learn(data!, Options, context);

    private static CausalGraph Learn(CategoricalData data, DiscoveryOptions options, RunContext context)
    {
        // Required edges come in after the rounds, so that they sway no other pair.
        Constraints constraints = Constraints.Of(options.Knowledge, data.Variables);
        Constraints unforced = Constraints.Of(constraints.WithoutRequirements, data.Variables);
        var problem = new MiicProblem(Scores.For(data, context), options.Complexity, unforced, context);
        context.Verbose($"MIIC starts from {problem.InitialEdges.Count} dependent pairs.");
        (Pruning pruning, Orientation orientation, MixedGraph graph, int[] unsettled) = RunRounds(problem, options.Consistency, context);
        problem.EndRounds();
        CausalGraph free = Result(data, options with { Knowledge = constraints.WithoutRequirements }, problem, pruning, orientation, graph);
        free = free with { Origin = free.Origin with { Unsettled = unsettled.Named(data.Variables) } };
        if (!constraints.HasRequirements)
        {
            return free;
        }

        orientation = new(problem, pruning, MiicKnowledge.Skeleton(graph, constraints), constraints, context);
        CausalGraph forced = Result(data, options, problem, pruning, orientation, orientation.Graph);
        return forced with { Origin = forced.Origin with { Unforced = free, Unsettled = free.Origin.Unsettled } };
    }

    private static CausalGraph Result(CategoricalData data, DiscoveryOptions options, MiicProblem problem, Pruning pruning, Orientation orientation, MixedGraph graph)
    {
        Constraints constraints = Constraints.Of(options.Knowledge, data.Variables);
        MixedGraph result = options.NoOrientation ? MiicKnowledge.Skeleton(graph, constraints) : MiicKnowledge.Obey(graph, constraints, orientation.Score);
        var origin = new GraphOrigin(GraphStage.Miic)
        {
            Data = data,
            Options = options,
            Changes = new(() => MiicRemovals.List(problem, constraints, pruning, result, data.Variables)),
        };
        return new(data.Variables, result, origin, Describe);

        CausalEdge Describe(CausalEdge edge, Edge numbered)
        {
            edge = EdgeEvidence.Describe(edge, numbered, data, options.Complexity);
            return options.NoOrientation ? edge : constraints.Label(edge, numbered) with
            {
                FromProbability = Probability(numbered.A, numbered.B),
                ToProbability = Probability(numbered.B, numbered.A),
            };
        }

        // A mark on which the last rounds disagree is undecided.
        double Probability(int node, int other) =>
            result.MarkAt(node, other) == orientation.Graph.MarkAt(node, other) ? orientation.Probability(node, other) : 0.5;
    }

    // The last of the results is the variables whose edges still changed when the rounds ran out.
    private static (Pruning, Orientation, MixedGraph, int[]) RunRounds(MiicProblem problem, Consistency consistency, RunContext context)
    {
        var candidates = new RoundCandidates(problem.Initial, consistency != Consistency.None, problem.Constraints);
        int mostRounds = Math.Clamp(MostEdgesOverRounds / Math.Max(1, problem.InitialEdges.Count), FewestAllowedRounds, MostRounds);
        List<MixedGraph> compared = [];
        List<MixedGraph> oriented = [];
        while (true)
        {
            var pruning = new Pruning(problem, candidates, context, FormattableString.Invariant($"MIIC: round {compared.Count + 1}"));
            var orientation = new Orientation(problem, pruning, context);
            MixedGraph graph = consistency == Consistency.Orientation ? orientation.Graph : pruning.Skeleton;
            int repeated = compared.FindIndex(graph.SameAs);
            compared.Add(graph);
            oriented.Add(orientation.Graph);
            context.Verbose($"MIIC's round {compared.Count} leaves {graph.Edges().Count} edges.");
            if (repeated >= 0)
            {
                return (pruning, orientation, Merge(oriented[(repeated + 1)..]), []);
            }

            if (consistency == Consistency.None || compared.Count == mostRounds)
            {
                List<Edge> changing = compared.Count > 1 ? compared[^2].ChangesTo(graph) : [];
                return (pruning, orientation, orientation.Graph, [.. changing.SelectMany(edge => new[] { edge.A, edge.B }).Distinct().Order()]);
            }

            candidates = new(graph, problem.Constraints);
        }
    }

    // Every edge of a cycle of graphs, with the arrowheads that they all have.
    private static MixedGraph Merge(List<MixedGraph> cycle)
    {
        var merged = new MixedGraph(cycle[0].Count);
        foreach (MixedGraph graph in cycle)
        {
            graph.Edges().ForEach(edge => merged.Set(new(edge.A, edge.B, Shared(edge.A, edge.B), Shared(edge.B, edge.A))));
        }

        return merged;

        EdgeMark Shared(int node, int other) => cycle.TrueForAll(graph => graph.MarkAt(node, other) == EdgeMark.Arrow) ? EdgeMark.Arrow : EdgeMark.Tail;
    }
}
