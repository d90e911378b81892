using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Step 3: searches on the score of the whole graph, first over DAGs and then over ancestral graphs.</summary>
internal sealed class GlobalScoreStep
{
    // With missing values, the search runs again on blanks filled under its own last result.
    private const int SearchesWithBlanks = 3;

    // From this far behind the best order, a climb takes long and does not catch up.
    private const double HopelessGap = 100_000;

    private readonly StepInput _input;
    private readonly RunContext _timed;

    // For the work that makes a result valid, which no time limit may cut short.
    private readonly Climb _untimed;
    private ScoredGraph _best = null!;

    private GlobalScoreStep(StepInput input, CancellationToken deadline) =>
        (_input, _timed, _untimed) = (input, input.Context with { Cancellation = deadline }, new(null, input.Constraints, input.Context));

    public static CausalGraph Run(StepInput input)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(input.Context.Cancellation);
        if (input.Options.TimeLimit is { TotalDays: < 30 } limit)
        {
            deadline.CancelAfter(limit > TimeSpan.Zero ? limit : TimeSpan.Zero);
        }

        var step = new GlobalScoreStep(input, input.Options.TimeLimit <= TimeSpan.Zero ? new(canceled: true) : deadline.Token);
        try
        {
            step.Search();
        }
        catch (OperationCanceledException) when (!input.Context.Cancellation.IsCancellationRequested)
        {
            input.Context.Warn(
                $"The global score step reached its time limit, so this is the best graph so far, and another run may differ. "
                + $"Raise {new Setting(nameof(DiscoveryOptions.TimeLimit))}, or lower {new Setting(nameof(DiscoveryOptions.Effort))}.");
        }

        ScoredGraph best = step._best;
        Dictionary<(int, int), double> unsupported = ShuffleCheck.RemoveFailing(input.Scores, best, step._untimed, input.Context);
        return input.Result(GraphStage.GlobalScore, best.Graph.Clone(), () => GlobalChanges.List(input.Graph, best, input.Constraints, unsupported)) with { Score = best.Score };
    }

    private void Search()
    {
        MixedGraph start = _input.Ancestral(GraphStage.GlobalScore, []);
        if (!_input.Scores.Table.HasMissing)
        {
            SearchFrom(start, _input.Scores);
            return;
        }

        var imputation = new Imputation(_input.Data, _input.Options.Seed, _input.Context);
        for (int search = 0; search < SearchesWithBlanks; search++)
        {
            SearchFrom(start, imputation.Fill(start, _input.PairInformation));
            start = _best.Graph;
        }
    }

    private void SearchFrom(MixedGraph start, Scores complete, double? dispersion = null)
    {
        var score = new SetScore(complete, dispersion ?? 1);
        ScoredGraph fromStart = _best = Scored(score, start);
        Report("The start graph", fromStart);
        var orders = new OrderSearch(score, new(score, MayParent, _timed), start, _input.Options, _timed);
        ScoredGraph fromOrders = fromStart;
        foreach (MixedGraph dag in orders.Rounds())
        {
            Keep(fromOrders = Scored(score, dag));
            Report("The order search", fromOrders);

            // The first DAG is good enough to judge the rows by, and has not yet had the time to overfit them.
            if (dispersion is null && (dispersion = Dispersion.Of(complete, dag, _timed)) > 1)
            {
                _input.Context.Verbose(FormattableString.Invariant($"The rows seem to repeat one another, so {dispersion:0.00} of them count as one."));
                SearchFrom(start, complete, dispersion);
                return;
            }
        }

        var climb = new Climb(orders.Partners(), _input.Constraints, _timed);
        foreach ((string name, ScoredGraph first) in new[] { ("the best order", fromOrders), ("the start graph", fromStart) })
        {
            if (first == fromStart && first.Score > fromOrders.Score + HopelessGap)
            {
                continue;
            }

            ScoredGraph climbed = Polish(first.Clone(), climb);
            Report($"The climb from {name}", climbed);

            // Tested pairs make a large tail cheap, which the search would exploit if it could add edges.
            Report("Its pass for hidden causes", Polish(Scored(score, climbed.Graph, testPairs: true), new(null, _input.Constraints, _timed)));
        }
    }

    private ScoredGraph Polish(ScoredGraph graph, Climb climb)
    {
        var hiddenCauses = new HiddenCauseSearch(climb, _timed);
        while (true)
        {
            climb.Descend(graph);
            Keep(graph);
            if (hiddenCauses.Improve(graph) is not { } better)
            {
                return graph;
            }

            graph = better;
        }
    }

    private void Keep(ScoredGraph graph) => _best = graph.Score < _best.Score - Climb.Tie ? graph : _best;

    private bool MayParent(int parent, int child) =>
        _input.Constraints.AllowsArc(parent, child) && _input.Scores.CompleteIn([parent, child]).Rows >= RowScope.FewestRows;

    // The required edges, then the graph's own from the strongest, less those that knowledge or a cap rules out.
    private ScoredGraph Scored(SetScore score, MixedGraph graph, bool testPairs = false)
    {
        (Constraints constraints, List<Edge> edges) = (_input.Constraints, AncestralInsertion.ByFallingStrength(graph.Edges(), _input.PairInformation));
        var dag = new MixedGraph(graph.Count, edges.FindAll(edge => edge.IsDirected));
        bool fits = constraints.IsObeyedBy(dag) && Enumerable.Range(0, dag.Count).All(node => dag.Parents(node).Length <= SetScore.MostParents);
        var scored = new ScoredGraph(score, fits ? dag : constraints.Required, constraints.Required, testPairs, _input.Context);
        foreach (Edge edge in (Edge[])[.. edges.FindAll(edge => edge.IsDirected && !fits), .. edges.FindAll(edge => edge.IsBidirected)])
        {
            _input.Context.ThrowIfCancelled();
            _untimed.TryApply(scored, edge);
        }

        return scored;
    }

    private void Report(string what, ScoredGraph graph) =>
        _input.Context.Verbose(FormattableString.Invariant($"{what} has {graph.Graph.Edges().Count} edges and the global score {graph.Score:0.0}."));
}
