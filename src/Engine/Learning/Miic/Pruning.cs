using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>One round's pruning of the initial graph: edges take in contributors, best first, until they vanish or have none.</summary>
internal sealed class Pruning
{
    private const int EdgesPerTask = 64;

    private readonly MiicProblem _problem;
    private readonly NodeSet[] _current;

    // By position in the initial edges: the contributors taken in so far, in order.
    private readonly int[][] _given;

    public Pruning(MiicProblem problem, RoundCandidates candidates, RunContext context, string status)
    {
        _problem = problem;
        _current = Array.ConvertAll(problem.Initial, neighbours => neighbours.Clone());
        _given = new int[problem.InitialEdges.Count][];
        Array.Fill(_given, []);
        Prune(FirstContributors(candidates, context, status), candidates, context, status);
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
    public int[] SeparatingSet(int x, int y) =>
        _problem.Initial[x].Contains(y) ? _given[_problem.InitialEdges.BinarySearch((Math.Min(x, y), Math.Max(x, y)))] : [];

    private Contributor[] FirstContributors(RoundCandidates candidates, RunContext context, string status)
    {
        var best = new Contributor[_given.Length];
        context.For((best.Length + EdgesPerTask - 1) / EdgesPerTask, SearchSome, status);
        return best;

        void SearchSome(int task)
        {
            var search = new ContributorSearch(_problem, context);
            for (int edge = task * EdgesPerTask; edge < Math.Min(best.Length, (task + 1) * EdgesPerTask); edge++)
            {
                (int x, int y) = _problem.InitialEdges[edge];
                best[edge] = search.Best(x, y, [], candidates, _current);
            }
        }
    }

    private void Prune(Contributor[] best, RoundCandidates candidates, RunContext context, string status)
    {
        var search = new ContributorSearch(_problem, context);
        var queue = new RankedQueue();
        for (int edge = 0; edge < best.Length; edge++)
        {
            if (best[edge].Exists)
            {
                queue.Add(edge, best[edge].Rank);
            }
        }

        while (queue.TryTake(out int edge, out _))
        {
            context.Progress(status, 1 - ((double)queue.Count / best.Length));
            (int x, int y) = _problem.InitialEdges[edge];
            int[] given = _given[edge] = [.. _given[edge], best[edge].Node];
            if (_problem.Regularized(x, y, given) <= 0)
            {
                _current[x].Remove(y);
                _current[y].Remove(x);
            }
            else if ((best[edge] = search.Best(x, y, given, candidates, _current)).Exists)
            {
                queue.Add(edge, best[edge].Rank);
            }
        }
    }
}
