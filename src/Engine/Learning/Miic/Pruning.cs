using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// One round's pruning of the initial graph. Edges take in contributors, best first, as in the paper's equation 13,
/// until they have no information left or no contributor.
/// </summary>
/// <remarks>
/// The order matters, so threads only look ahead for the contributors that will be wanted. Candidates only ever drop out,
/// so one that was the best at an earlier moment is still the best, provided that it is still a candidate.
/// </remarks>
internal sealed class Pruning
{
    private const int EdgesPerTask = 8;
    private const int EdgesLookedAhead = 128;

    // One more edge is looked ahead for each so many initial edges, or for each so many rows.
    private const int EdgesPerLook = 256;
    private const int RowsPerLook = 10_000;
    private const int MostLooksPerThread = 8;

    private readonly MiicProblem _problem;
    private readonly RoundCandidates _candidates;
    private readonly RunContext _context;

    // Each variable's neighbours over the edges that are left.
    private readonly NodeSet[] _current;

    // By position in the initial edges: the contributors taken in so far, in order, and the one to take in next.
    private readonly int[][] _given;
    private readonly Contributor[] _best;

    public Pruning(MiicProblem problem, RoundCandidates candidates, RunContext context, string status)
    {
        _problem = problem;
        _candidates = candidates;
        _context = context;
        _current = Array.ConvertAll(problem.Initial, neighbours => neighbours.Clone());
        _best = new Contributor[problem.InitialEdges.Count];
        _given = new int[problem.InitialEdges.Count][];
        Array.Fill(_given, []);
        int tasks = (_best.Length + EdgesPerTask - 1) / EdgesPerTask;
        context.For(tasks, FindFirstContributors, status);
        Prune(status);
        Skeleton = new(problem.Count);
        foreach ((int x, int y) in problem.InitialEdges)
        {
            if (_current[x].Contains(y))
            {
                Skeleton.Set(Edge.Undirected(x, y));
            }
        }
    }

    public MixedGraph Skeleton { get; }

    /// <summary>The variables that separate a pair without an edge, in the order taken in.</summary>
    public int[] SeparatingSet(int x, int y) => _problem.Initial[x].Contains(y) ? _given[_problem.PositionOf(x, y)] : [];

    private int[] WithBest(int edge) => [.. _given[edge], _best[edge].Node];

    private Contributor Search(int edge, int[] given)
    {
        (int x, int y) = _problem.InitialEdges[edge];
        return new ContributorSearch(_problem, _context).Best(x, y, given, _candidates, _current);
    }

    private void FindFirstContributors(int task)
    {
        int end = Math.Min(_best.Length, (task + 1) * EdgesPerTask);
        for (int edge = task * EdgesPerTask; edge < end; edge++)
        {
            _best[edge] = Search(edge, []);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune(string status)
    {
        var queue = new RankedQueue();
        for (int edge = 0; edge < _best.Length; edge++)
        {
            if (_best[edge].Exists)
            {
                queue.Add(edge, _best[edge].Rank);
            }
        }

        // The edges that will need another contributor, in the order in which they will, and what was found for them in advance.
        var waiting = new RankedQueue();
        var foreseen = new Contributor?[_best.Length];
        for (int edge = 0; edge < _best.Length; edge++)
        {
            Await(edge);
        }

        while (queue.TryTake(out int edge, out _))
        {
            (int x, int y) = _problem.InitialEdges[edge];
            if (_best[edge].Separates)
            {
                _given[edge] = WithBest(edge);
                _current[x].Remove(y);
                _current[y].Remove(x);
                continue;
            }

            if (foreseen[edge] is null)
            {
                _context.Progress(status, 1 - ((double)queue.Count / _best.Length));
                LookAhead(waiting, foreseen);
            }

            Contributor next = foreseen[edge]!.Value;
            foreseen[edge] = null;
            _given[edge] = WithBest(edge);
            bool isStale = next.Exists && !_current[x].Contains(next.Node) && !_current[y].Contains(next.Node);
            _best[edge] = isStale ? Search(edge, _given[edge]) : next;
            if (_best[edge].Exists)
            {
                queue.Add(edge, _best[edge].Rank);
                Await(edge);
            }
        }

        void Await(int edge)
        {
            if (_best[edge] is { Exists: true, Separates: false })
            {
                waiting.Add(edge, _best[edge].Rank);
            }
        }
    }

    private void LookAhead(RankedQueue waiting, Contributor?[] foreseen)
    {
        var edges = new int[Math.Min(waiting.Count, EdgesToLookAhead())];
        for (int i = 0; i < edges.Length; i++)
        {
            waiting.TryTake(out edges[i], out _);
        }

        _context.For(edges.Length, i => foreseen[edges[i]] = Search(edges[i], WithBest(edges[i])));
    }

    // Looking far ahead in a small graph would mostly weigh candidates that are gone by then, which pays only on many rows.
    private int EdgesToLookAhead()
    {
        if (_context.Threads == 1)
        {
            return 1;
        }

        int byEdges = _best.Length / EdgesPerLook;
        int byRows = Math.Min(_problem.Scores.Table.StoredRows / RowsPerLook, MostLooksPerThread * _context.Threads);
        return Math.Clamp(Math.Max(byEdges, byRows), 1, EdgesLookedAhead);
    }
}
