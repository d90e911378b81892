using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>A variable that explains part of a pair's information. The default value stands for none.</summary>
internal readonly record struct Contributor(int Node, double Rank, double TieBreak)
{
    public bool Exists => Rank > 0;

    public bool Beats(Contributor other) =>
        Rank != other.Rank ? Rank > other.Rank : Exists && (TieBreak != other.TieBreak ? TieBreak > other.TieBreak : Node < other.Node);
}

/// <summary>Finds an edge's best contributor. Ranks are bounded from the cheaper tables, so few of the largest are counted.</summary>
internal sealed class ContributorSearch(MiicProblem problem, RunContext context)
{
    // Past this gap between a and b, the soft minimum is the minimum to the last digit.
    private const double HardGap = 40;

    private readonly int[] _candidates = new int[problem.Count];
    private readonly Contributor[] _bounds = new Contributor[problem.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Contributor Best(int x, int y, int[] given, RoundCandidates candidates, NodeSet[] current)
    {
        int listed = candidates.List(x, y, current, _candidates), open = 0;
        double shared = given.Length == 0 ? problem.Pair(x, y) : problem.Regularized(x, y, given);
        foreach (int z in _candidates.AsSpan(0, listed))
        {
            double bound = given.AsSpan().Contains(z) ? 0 : Bound(x, y, z, given, shared);
            if (bound > 0)
            {
                _bounds[open++] = new(z, bound, problem.Pair(x, z) + problem.Pair(y, z));
            }
        }

        Contributor best = default;
        while (open > 0)
        {
            int top = 0;
            for (int i = 1; i < open; i++)
            {
                top = _bounds[i].Beats(_bounds[top]) ? i : top;
            }

            Contributor next = _bounds[top];
            if (!next.Beats(best))
            {
                break;
            }

            context.ThrowIfCancelled();
            _bounds[top] = _bounds[--open];
            next = next with { Rank = Math.Min(next.Rank, problem.ThreePoint(x, y, next.Node, given)) };
            best = next.Beats(best) ? next : best;
        }

        return best;
    }

    // The rank's second term, capped by I+(X;Y|U), which its first term cannot exceed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Bound(int x, int y, int z, int[] given, double shared)
    {
        double a, b;
        if (given.Length == 0 && !problem.Scores.Table.HasMissing)
        {
            (a, b) = (problem.Pair(x, z) - shared, problem.Pair(y, z) - shared);
        }
        else
        {
            context.ThrowIfCancelled();
            RowScope rows = problem.Scores.CompleteIn(given, x, y, z);
            shared = problem.Scores.Table.IsIncomplete(z) ? problem.Positive(rows, x, y, given) : shared;

            // The side that Z is less tied to is the likelier to rule it out.
            (int weak, int strong) = problem.Pair(x, z) < problem.Pair(y, z) ? (x, y) : (y, x);
            a = problem.Positive(rows, weak, z, given) - shared;
            b = a > 0 ? problem.Positive(rows, strong, z, given) - shared : 0;
        }

        double least = Math.Min(a, b), gap = Math.Abs(a - b);
        return least <= 0 ? 0 : least >= shared + 1 ? shared : Math.Min(shared, gap > HardGap ? least : least - Math.Log(1 + Math.Exp(-gap)));
    }
}
