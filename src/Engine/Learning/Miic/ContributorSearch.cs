using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>A variable that explains part of a pair's information. The default value stands for none.</summary>
internal readonly record struct Contributor(double Rank, double TieBreak, int Node)
{
    /// <summary>Given it, the pair has no information left.</summary>
    public bool Separates { get; init; }

    /// <summary>The rank is only the first, roughest bound.</summary>
    public bool IsRough { get; init; }

    public bool Exists => Rank > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(in Contributor other) =>
        Rank != other.Rank ? Rank > other.Rank : Exists && (TieBreak != other.TieBreak ? TieBreak > other.TieBreak : Node < other.Node);
}

/// <summary>
/// Finds an edge's best contributor. Each candidate starts with a bound on its rank, and only the highest is ever tightened:
/// first from the cheaper tables, then from the largest. So most are never counted.
/// </summary>
internal readonly struct ContributorSearch(MiicProblem problem, RunContext context)
{
    // Past this gap between a and b, the soft minimum is the minimum to the last digit.
    private const double HardGap = 40;

    [ThreadStatic]
    private static int[]? _threadCandidates;

    [ThreadStatic]
    private static Contributor[]? _threadHeap;

    private readonly int[] _candidates = _threadCandidates?.Length >= problem.Count ? _threadCandidates : _threadCandidates = new int[problem.Count];
    private readonly Contributor[] _heap = _threadHeap?.Length >= problem.Count ? _threadHeap : _threadHeap = new Contributor[problem.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Contributor Best(int x, int y, int[] given, RoundCandidates candidates, NodeSet[] current)
    {
        double shared = given.Length == 0 ? problem.Pair(x, y) : problem.Regularized(x, y, given);
        int open = ListBounds(x, y, given, shared, _candidates.AsSpan(0, candidates.List(x, y, current, _candidates)));
        int[] withCandidate = [.. given, 0];
        Contributor best = default;
        while (open > 0 && _heap[0].Beats(best))
        {
            context.ThrowIfCancelled();
            Contributor top = _heap[0];
            int z = withCandidate[^1] = top.Node;
            if (top.IsRough)
            {
                _heap[0] = top with { Rank = Bound(x, y, z, given, shared), IsRough = false };
            }
            else
            {
                double left = problem.Regularized(x, y, withCandidate);
                double explained = problem.Scores.Table.IsIncomplete(z) ? problem.ThreePoint(x, y, z, given) : MiicProblem.ThreePoint(shared, Math.Max(0, left));
                top = top with { Rank = Math.Min(top.Rank, explained), Separates = left <= 0 };
                (best, _heap[0]) = (top.Beats(best) ? top : best, _heap[--open]);
            }

            Sink(0, open);
        }

        return best;
    }

    // No rank exceeds the pair's own information, so that is the bound where a better one would take counting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListBounds(int x, int y, int[] given, double shared, ReadOnlySpan<int> candidates)
    {
        int open = 0;
        foreach (int z in candidates)
        {
            bool isRough = given.Length > 0 && !problem.Scores.Table.IsIncomplete(z);
            double bound = given.AsSpan().Contains(z) ? 0 : isRough ? shared : Bound(x, y, z, given, shared);
            if (bound > 0)
            {
                _heap[open++] = new(bound, problem.Pair(x, z) + problem.Pair(y, z), z) { IsRough = isRough };
            }
        }

        for (int parent = (open / 2) - 1; parent >= 0; parent--)
        {
            Sink(parent, open);
        }

        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sink(int place, int count)
    {
        Contributor[] heap = _heap;
        Contributor sinking = heap[place];
        for (int child; (child = (2 * place) + 1) < count; place = child)
        {
            child += child + 1 < count && heap[child + 1].Beats(heap[child]) ? 1 : 0;
            if (!heap[child].Beats(sinking))
            {
                break;
            }

            heap[place] = heap[child];
        }

        heap[place] = sinking;
    }

    // The rank's second term, capped by I+(X;Y|U), which its first term cannot exceed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Bound(int x, int y, int z, int[] given, double shared) => given.Length == 0 && !problem.Scores.Table.HasMissing
        ? SoftMinimum(problem.Pair(x, z) - shared, problem.Pair(y, z) - shared, shared)
        : CountedBound(x, y, z, given, shared);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CountedBound(int x, int y, int z, int[] given, double shared)
    {
        context.ThrowIfCancelled();
        RowScope rows = problem.Scores.CompleteIn(given, x, y, z);
        shared = problem.Scores.Table.IsIncomplete(z) ? problem.Positive(rows, x, y, given) : shared;

        // The side that Z is less tied to is the likelier to rule it out.
        (int weak, int strong) = problem.Pair(x, z) < problem.Pair(y, z) ? (x, y) : (y, x);
        double a = problem.Positive(rows, weak, z, given) - shared;
        return a > 0 ? SoftMinimum(a, problem.Positive(rows, strong, z, given) - shared, shared) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SoftMinimum(double a, double b, double shared)
    {
        double least = a < b ? a : b, gap = Math.Abs(a - b);
        return least <= 0 ? 0 : least >= shared + 1 ? shared : Math.Min(shared, gap > HardGap ? least : least - Math.Log(1 + Math.Exp(-gap)));
    }
}
