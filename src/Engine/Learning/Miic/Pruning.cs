using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// One round's pruning of the initial graph: edges take in contributors, best first, until they vanish or have none.
/// The order matters, so threads only look ahead. Candidates never come back, so the best of an earlier moment is still the best if it is still one.
/// </summary>
internal sealed class Pruning
{
    private const int EdgesPerTask = 8;
    private const int EdgesLookedAhead = 128;

    private readonly MiicProblem _problem;
    private readonly RoundCandidates _candidates;
    private readonly RunContext _context;
    private readonly NodeSet[] _current;

    // By position in the initial edges: the contributors taken in so far, in order, and the one to take in next.
    private readonly int[][] _given;
    private readonly Contributor[] _best;

    public Pruning(MiicProblem problem, RoundCandidates candidates, RunContext context, string status)
    {
        (_problem, _candidates, _context) = (problem, candidates, context);
        _current = Array.ConvertAll(problem.Initial, neighbours => neighbours.Clone());
        (_given, _best) = (new int[problem.InitialEdges.Count][], new Contributor[problem.InitialEdges.Count]);
        Array.Fill(_given, []);
        context.For((_best.Length + EdgesPerTask - 1) / EdgesPerTask, FindFirstContributors, status);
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

    private Contributor Search(int edge, int[] given)
    {
        (int x, int y) = _problem.InitialEdges[edge];
        return new ContributorSearch(_problem, _context).Best(x, y, given, _candidates, _current);
    }

    private void FindFirstContributors(int task)
    {
        for (int edge = task * EdgesPerTask; edge < Math.Min(_best.Length, (task + 1) * EdgesPerTask); edge++)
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
                _given[edge] = [.. _given[edge], _best[edge].Node];
                _current[x].Remove(y);
                _current[y].Remove(x);
                continue;
            }

            if (foreseen[edge] is null)
            {
                _context.Progress(status, 1 - ((double)queue.Count / _best.Length));
                LookAhead(waiting, foreseen);
            }

            (Contributor next, foreseen[edge], _given[edge]) = (foreseen[edge]!.Value, null, [.. _given[edge], _best[edge].Node]);
            bool isStale = next.Exists && !_current[x].Contains(next.Node) && !_current[y].Contains(next.Node);
            if ((_best[edge] = isStale ? Search(edge, _given[edge]) : next).Exists)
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
        // Looking far ahead in a small graph would mostly weigh candidates that are gone by then, which pays only on many rows.
        int worthwhile = Math.Max(_best.Length / 256, Math.Min(_problem.Scores.Table.StoredRows / 10_000, 8 * _context.Threads));
        var edges = new int[Math.Min(waiting.Count, _context.Threads == 1 ? 1 : Math.Clamp(worthwhile, 1, EdgesLookedAhead))];
        for (int i = 0; i < edges.Length; i++)
        {
            waiting.TryTake(out edges[i], out _);
        }

        _context.For(edges.Length, i => foreseen[edges[i]] = Search(edges[i], [.. _given[edges[i]], _best[edges[i]].Node]));
    }
}
