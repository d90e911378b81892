using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Searches on the score of the whole graph, first over DAGs and then over ancestral graphs.</summary>
internal sealed class GlobalSearch
{
    // With missing values, the search runs again on blanks filled under its own last result.
    private const int SearchesWithBlanks = 3;

    // From this far behind the best order, a climb takes long and does not catch up.
    private const double HopelessGap = 100_000;

    private readonly StepInput _input;
    private readonly ModelKind _observed;
    private readonly GlobalOptions _options;
    private readonly RunContext _timed;

    /// <param name="deadline">Stops the search, but not the work that makes its result valid.</param>
    public GlobalSearch(StepInput input, ModelKind observed, GlobalOptions options, CancellationToken deadline)
    {
        _input = input;
        _observed = observed;
        _options = options;
        _timed = input.Context with { Cancellation = deadline };
        Untimed = new(null, input.Constraints, input.Context);
    }

    /// <summary>The best graph so far. There is one before the deadline can stop anything.</summary>
    public ScoredGraph Best { get; private set; } = null!;

    /// <summary>Makes moves that the deadline does not stop.</summary>
    public Climb Untimed { get; }

    public void Run()
    {
        MixedGraph start = _input.Ancestral(GraphStage.GlobalScore, []);
        if (!_observed.HasBlanks)
        {
            SearchFrom(start, _observed);
            return;
        }

        FillBlanks fill = _observed.StartFilling(_options.Seed, _input.Context);
        for (int search = 0; search < SearchesWithBlanks; search++)
        {
            SearchFrom(start, fill(start, _input.PairInformation));
            start = Best.Graph;
        }
    }

    /// <param name="dispersion">Null until it has been measured.</param>
    private void SearchFrom(MixedGraph start, ModelKind complete, double? dispersion = null)
    {
        ModelScore score = complete.Score(dispersion ?? 1);
        ScoredGraph fromStart = Scored(score, start);
        Best = fromStart;
        Report("The start graph", fromStart);
        var orders = new OrderSearch(score, new(score, MayParent, _timed), start, _options, _timed);
        ScoredGraph fromOrders = fromStart;
        foreach (MixedGraph dag in orders.Rounds())
        {
            fromOrders = Scored(score, dag);
            Keep(fromOrders);
            Report("The order search", fromOrders);
            if (dispersion is not null)
            {
                continue;
            }

            // The first DAG is good enough to judge the rows by, and has not yet had the time to overfit them.
            dispersion = Dispersion.Of(complete, dag, _timed);
            if (dispersion > 1)
            {
                _input.Context.Verbose($"The rows seem to repeat one another, so {dispersion:0.00} of them count as one.");
                SearchFrom(start, complete, dispersion);
                return;
            }
        }

        var climb = new Climb(orders.Partners(), _input.Constraints, _timed);
        ClimbFrom("the best order", fromOrders, score, climb);
        if (fromStart.Score <= fromOrders.Score + HopelessGap)
        {
            ClimbFrom("the start graph", fromStart, score, climb);
        }
    }

    private void ClimbFrom(string name, ScoredGraph first, ModelScore score, Climb climb)
    {
        ScoredGraph climbed = Polish(first.Clone(), climb);
        Report($"The climb from {name}", climbed);

        // Tested pairs make a large tail cheap, which the search would exploit if it could add edges.
        var withoutAdditions = new Climb(null, _input.Constraints, _timed);
        Report("Its pass for hidden causes", Polish(Scored(score, climbed.Graph, testPairs: true), withoutAdditions));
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

    private void Keep(ScoredGraph graph)
    {
        if (graph.Score < Best.Score - Climb.Tie)
        {
            Best = graph;
        }
    }

    private bool MayParent(int parent, int child) => _input.Constraints.AllowsArc(parent, child) && _observed.AreSeenTogether(parent, child);

    // The required edges, then the graph's own from the strongest, less those that knowledge or a cap rules out.
    private ScoredGraph Scored(ModelScore score, MixedGraph graph, bool testPairs = false)
    {
        Constraints constraints = _input.Constraints;
        List<Edge> edges = AncestralInsertion.ByFallingStrength(graph.Edges(), _input.PairInformation);
        List<Edge> directed = edges.FindAll(edge => edge.IsDirected);
        var dag = new MixedGraph(graph.Count, directed);
        bool isWithinCap = Enumerable.Range(0, dag.Count).All(node => dag.Parents(node).Length <= score.MostParents);
        bool fitsWhole = isWithinCap && constraints.IsObeyedBy(dag);
        var scored = new ScoredGraph(score, fitsWhole ? dag : constraints.Required, constraints.Required, testPairs, _input.Context);
        List<Edge> oneByOne = [.. fitsWhole ? [] : directed, .. edges.FindAll(edge => edge.IsBidirected)];
        foreach (Edge edge in oneByOne)
        {
            _input.Context.ThrowIfCancelled();
            Untimed.TryApply(scored, edge);
        }

        return scored;
    }

    private void Report(string what, ScoredGraph graph) =>
        _input.Context.Verbose($"{what} has {graph.Graph.Edges().Count} edges and the global score {graph.Score:0.0}.");
}
