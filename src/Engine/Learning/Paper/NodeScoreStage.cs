using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The paper's step 1: each variable keeps the neighbours that its node score wants, and the edges follow.</summary>
internal sealed class NodeScoreStage(DiscoveryOptions options) : ScoringStage(GraphStage.NodeScore, options)
{
    public override string Title => "Node scores";

    public override string About => "Each variable keeps the neighbours that help to predict it.";

    protected override CausalGraph Step(StepInput input) => NodeScoreStep.Run(input);
}

/// <summary>One run of <see cref="NodeScoreStage"/>.</summary>
file sealed class NodeScoreStep
{
    private readonly StepInput _input;
    private readonly MixedGraph _start;
    private readonly int[][] _candidates;
    private readonly int[][] _best;

    private NodeScoreStep(StepInput input)
    {
        _input = input;
        _start = input.Structure;
        _candidates = new int[_start.Count][];
        _best = new int[_start.Count][];
    }

    public static CausalGraph Run(StepInput input)
    {
        var step = new NodeScoreStep(input);
        step.SweepUntilStable();
        var wanted = new MixedGraph(step._start.Count, step._start.Edges().ConvertAll(step.Verdict));
        MixedGraph result = AncestralInsertion.Build(wanted, input.PairInformation, input.Constraints, input.Context);
        input.Context.Verbose($"The node scores keep {result.Edges().Count} of {step._start.Edges().Count} edges.");
        return input.Result(GraphStage.NodeScore, result, () => input.Graph.Structure.ChangesTo(result).ConvertOnDemand(edge => step.Explain(edge, wanted)));
    }

    private BestParentSet SearchAt(int node, RunContext context) => new(_input.Scores, node, _input.Options.Complexity, context);

    private bool IsRejectedAt(int node, int other) => _candidates[node].AsSpan().Contains(other) && !_best[node].AsSpan().Contains(other);

    private void SweepUntilStable()
    {
        MixedGraph graph = _start.Clone();
        List<Edge> loosened;
        do
        {
            _input.Context.For(graph.Count, node => Weigh(node, graph.Neighbours(node, link => !link.IsChild)), "Step 1: node scores");
            loosened = graph.Edges().FindAll(edge => edge.IsDirected && IsRejectedAt(edge.A, edge.B) != IsRejectedAt(edge.B, edge.A));
            loosened.ForEach(edge => graph.Set(Edge.Undirected(edge.A, edge.B)));
        }
        while (loosened.Count > 0);
    }

    private void Weigh(int node, int[] candidates)
    {
        if (_best[node] is null || !candidates.AsSpan().SequenceEqual(_candidates[node]))
        {
            _candidates[node] = candidates;
            _best[node] = SearchAt(node, _input.Context).Among(candidates);
        }
    }

    private Edge Verdict(Edge edge) => (IsRejectedAt(edge.A, edge.B), IsRejectedAt(edge.B, edge.A)) switch
    {
        (true, true) => Edge.Absent(edge.A, edge.B),
        (true, false) => Edge.Directed(edge.A, edge.B),
        (false, true) => Edge.Directed(edge.B, edge.A),
        _ => edge,
    };

    private GraphChange Explain(Edge after, MixedGraph wanted)
    {
        (int a, int b) = (after.A, after.B);
        IReadOnlyList<string> names = _input.Graph.Variables;
        Edge verdict = wanted.Between(a, b);
        (int rejecter, int rejected) = IsRejectedAt(a, b) ? (a, b) : (b, a);
        string reason =
            verdict != after ? AncestralInsertion.Reason(verdict, _input.Constraints)
            : after.IsAbsent ? "neither variable's node score gains from the other"
            : IsRejectedAt(rejecter, rejected) ? $"the node score of {names[rejecter]} does not gain from {names[rejected]}"
            : "the step starts from one graph that the PAG stands for";
        (double gainAtA, double gainAtB) = (Gain(a, b), Gain(b, a));
        return GraphChange.Of(GraphStage.NodeScore, names, _input.Graph.Structure.Between(a, b), after, reason) with
        {
            Score = Math.Max(gainAtA, gainAtB),
            Scores = new Dictionary<string, double> { [$"Gain at {names[a]}"] = gainAtA, [$"Gain at {names[b]}"] = gainAtB },
            SeparatingSet = after.IsAbsent ? Sorted.Union(_best[a], _best[b]).Named(names) : [],
        };
    }

    // How much lower the node's score is with the other variable beside the rest of its best set than without.
    private double Gain(int node, int other)
    {
        int[] without = Sorted.Without(_best[node], other);
        return SearchAt(node, RunContext.Default).Rise(Sorted.With(without, other), without);
    }
}
