using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Searches on the score of the whole graph, first over DAGs and then over ancestral graphs.</summary>
internal sealed class GlobalSearch
{
    // With missing values, the search runs again on blanks filled under its own last result.
    private const int SearchesWithBlanks = 3;

    // From this far behind the best order, a climb takes long and does not catch up. A graph that was given gets more benefit of the doubt.
    private const double HopelessGap = 2000;
    private const double HopelessGapOfGiven = 100_000;

    // A graph that the last check leaves this far behind the best DAG owed its hidden causes to an edge that is not there.
    private const double Spoiled = 50;

    private readonly SearchProblem _problem;
    private readonly RunContext _timed;

    // Makes moves that the deadline does not stop.
    private readonly Climb _untimed;
    private OrderSearch? _orders;
    private ScoredGraph? _bestDag;
    private bool _isComplete;

    /// <param name="deadline">Stops the search, but not the work that makes its result valid.</param>
    public GlobalSearch(SearchProblem problem, CancellationToken deadline)
    {
        _problem = problem;
        _timed = problem.Context with { Cancellation = deadline };
        _untimed = new(null, problem.Constraints, problem.Context);
    }

    /// <summary>The best graph so far. There is one before the deadline can stop anything.</summary>
    public ScoredGraph Best { get; private set; } = null!;

    /// <summary>The variables at which a cap may have kept the search from a better graph.</summary>
    public int[] Capped { get; private set; } = [];

    public void Run()
    {
        Search();
        _isComplete = true;
        Capped = new BindingCaps(Best, MayParent, _timed).Find(_orders!.HasAllCandidates);
    }

    /// <summary>A copy of the best graph without the edges that fail <see cref="ShuffleCheck"/>, and their evidence.</summary>
    public CheckedGraph Check()
    {
        CheckedGraph best = Check(Best);
        bool mayBeSpoiled = Best.Graph.Edges().Exists(edge => edge.IsBidirected) && best.Graph.Score > _bestDag?.Score + Spoiled;
        if (mayBeSpoiled && Check(_bestDag!) is var dag && best.Graph.Score > dag.Graph.Score + Spoiled)
        {
            Best = _bestDag!;
            return dag;
        }

        return best;
    }

    /// <summary>The graphs that come near the best one. Null if the deadline has cut the search short.</summary>
    public RivalGraphs? Rivals(MixedGraph required) => _isComplete ? _orders!.RivalsOf(Best, required, _problem.Context) : null;

    private CheckedGraph Check(ScoredGraph graph)
    {
        ScoredGraph copy = graph.Clone();
        Dictionary<(int, int), double> unsupported = ShuffleCheck.RemoveFailing(_problem.Observed, copy, _untimed, _problem.Context);
        bool hasNumbers = _problem.Observed is NumberModels;
        return new(hasNumbers ? LeftoverEdges.Remove(copy, unsupported.Keys, _untimed) : copy, unsupported);
    }

    private void Search()
    {
        ModelKind observed = _problem.Observed;
        if (!observed.HasBlanks)
        {
            SearchFrom(null, observed);
            return;
        }

        FillBlanks fill = observed.StartFilling(_problem.Options.Seed, _problem.Context);
        ModelScore unlinked = fill(_problem.Constraints.Required, _problem.Strength).Score(chosenFrom: _problem.Options.ChosenFrom);
        Best = Scored(unlinked, _problem.Given);
        MixedGraph start = GreedyStart.Of(new(unlinked, MayLink, _timed), _problem.Constraints, _timed);
        for (int search = 0; search < SearchesWithBlanks; search++)
        {
            SearchFrom(search == 0 ? null : start, fill(start, _problem.Strength));
            start = Best.Graph;
        }
    }

    /// <param name="start">Null for a start of its own.</param>
    /// <param name="dispersion">Null until it has been measured.</param>
    private void SearchFrom(MixedGraph? start, ModelKind complete, double? dispersion = null)
    {
        ModelScore score = complete.Score(dispersion ?? 1, _problem.Options.ChosenFrom);
        ScoredGraph given = Scored(score, _problem.Given);
        Best = given;
        _bestDag = null;
        Report("The given graph", given);
        var shortlists = new Shortlists(score, MayLink, _timed);
        ScoredGraph first = Scored(score, start ?? GreedyStart.Of(shortlists, _problem.Constraints, _timed));
        Report("The first graph", first);
        Best = _problem.TriesGiven && given.Score < first.Score + Climb.Tie ? given : first;
        var orders = new OrderSearch(score, new(shortlists, MayParent, _timed), Best.Graph, _problem.Options, _timed);
        ScoredGraph fromOrders = first;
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
                SearchFrom(start, complete, dispersion);
                return;
            }
        }

        _orders = orders;
        _bestDag = fromOrders;
        if (!_problem.Options.Budget.Climbs)
        {
            return;
        }

        // The first graph has the pairs that knowledge allows a hidden cause only, which no order can link.
        int[][] partners = [.. orders.Partners().Select((others, node) => Sorted.Union(others, first.Graph.Spouses(node)))];
        ClimbFrom("the best order", fromOrders, partners);
        if (first.Score <= fromOrders.Score + HopelessGap)
        {
            ClimbFrom("the first graph", first, partners);
        }

        if (_problem.TriesGiven && given.Score <= fromOrders.Score + HopelessGapOfGiven)
        {
            ClimbFrom("the given graph", given, partners);
        }

        Keep(new ManyCauseSearch(partners, _problem.Constraints, _timed).Improve(Best));
        Report("The search for many causes", Best);
    }

    private void ClimbFrom(string name, ScoredGraph first, int[][] partners)
    {
        ScoredGraph climbed = Polish(first.Clone(), new(partners, _problem.Constraints, _timed));
        Report($"The climb from {name}", climbed);

        // Tested pairs make a large tail cheap, which the search would exploit if it could add edges.
        var withoutAdditions = new Climb(null, _problem.Constraints, _timed);
        Report("Its pass for hidden causes", Polish(Scored(climbed.ModelScore, climbed.Graph, testPairs: true), withoutAdditions));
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

    private bool MayLink(int a, int b) => _problem.Constraints.AllowsLink(a, b) && _problem.Observed.AreSeenTogether(a, b);

    private bool MayParent(int parent, int child) => _problem.Constraints.AllowsArc(parent, child) && _problem.Observed.AreSeenTogether(parent, child);

    // The required edges, then the graph's own from the strongest, less those that knowledge or a cap rules out.
    private ScoredGraph Scored(ModelScore score, MixedGraph graph, bool testPairs = false)
    {
        Constraints constraints = _problem.Constraints;
        List<Edge> edges = AncestralInsertion.ByFallingStrength(graph.Edges(), _problem.Strength);
        List<Edge> directed = edges.FindAll(edge => edge.IsDirected);
        var dag = new MixedGraph(graph.Count, directed);
        bool isWithinCap = Enumerable.Range(0, dag.Count).All(node => dag.Parents(node).Length <= score.MostParents);
        bool fitsWhole = isWithinCap && constraints.IsObeyedBy(dag);
        var scored = new ScoredGraph(score, fitsWhole ? dag : constraints.Required, constraints.Required, testPairs, _problem.Context);
        List<Edge> oneByOne = [.. fitsWhole ? [] : directed, .. edges.FindAll(edge => edge.IsBidirected)];
        foreach (Edge edge in oneByOne)
        {
            _problem.Context.ThrowIfCancelled();
            _untimed.TryApply(scored, edge);
        }

        return scored;
    }

    private void Report(string what, ScoredGraph graph) =>
        _problem.Context.Verbose($"{what} has {graph.Graph.Edges().Count} edges and the global score {graph.Score:0.0}.");
}
