using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// Finds an edge's best contributor. Each candidate starts with a bound on its rank, and only the highest is ever tightened:
/// first from the cheaper tables, then from the largest. So most are never counted.
/// </summary>
/// <remarks>
/// The rank of Z for X - Y given U is min(I3, softmin(a, b)), and each term is the log-odds of something that a contributor needs.
/// I3 = I+(X;Y|U) - I+(X;Y|U,Z) says that Z is no collider between the two. With a = I+(X;Z|U) - I+(X;Y|U), and b likewise for Y,
/// X - Y is the triangle's weakest side with probability 1 / (1 + exp(-a) + exp(-b)). The log-odds of that are
/// -log(exp(-a) + exp(-b)) = min(a, b) - log(1 + exp(-|a - b|)), the soft minimum.
/// </remarks>
internal readonly struct ContributorSearch(MiicProblem problem, RunContext context)
{
    // Past this gap between a and b, the soft minimum is the minimum to the last digit.
    private const double HardGap = 40;

    [ThreadStatic]
    private static int[]? _threadCandidates;

    [ThreadStatic]
    private static Contributor[]? _threadHeap;

    private readonly int[] _candidates = AtLeast(ref _threadCandidates, problem.Count);

    // The candidates that are still open, as a binary heap with the highest bound first.
    private readonly Contributor[] _heap = AtLeast(ref _threadHeap, problem.Count);

    /// <param name="current">Each variable's neighbours at this point of the pruning.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Contributor Best(int x, int y, int[] given, RoundCandidates candidates, NodeSet[] current)
    {
        double shared = given.Length == 0 ? problem.Pair(x, y) : problem.Regularized(x, y, given);
        int listed = candidates.List(x, y, current, _candidates);
        int open = ListBounds(x, y, given, shared, _candidates.AsSpan(0, listed));
        int[] withCandidate = [.. given, 0];
        Contributor best = default;
        while (open > 0 && _heap[0].Beats(best))
        {
            context.ThrowIfCancelled();
            Contributor top = _heap[0];
            int z = top.Node;
            if (top.IsRough)
            {
                _heap[0] = top with { Rank = Bound(x, y, z, given, shared), IsRough = false };
            }
            else
            {
                withCandidate[^1] = z;
                double left = problem.Regularized(x, y, withCandidate);

                // Where Z has blanks, the shared information was taken on other rows, and cannot be used.
                double explained = problem.Scores.Table.IsIncomplete(z)
                    ? problem.ThreePoint(x, y, z, given)
                    : MiicProblem.ThreePoint(shared, Math.Max(0, left));
                Contributor ranked = top with { Rank = Math.Min(top.Rank, explained), Separates = left <= 0 };
                if (ranked.Beats(best))
                {
                    best = ranked;
                }

                open--;
                _heap[0] = _heap[open];
            }

            Sink(0, open);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T[] AtLeast<T>(ref T[]? buffer, int length)
    {
        if (buffer is null || buffer.Length < length)
        {
            buffer = new T[length];
        }

        return buffer;
    }

    // No rank exceeds the pair's own information, so that is the bound where a better one would take counting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListBounds(int x, int y, int[] given, double shared, ReadOnlySpan<int> candidates)
    {
        int open = 0;
        foreach (int z in candidates)
        {
            if (given.AsSpan().Contains(z))
            {
                continue;
            }

            bool isRough = given.Length > 0 && !problem.Scores.Table.IsIncomplete(z);
            double bound = isRough ? shared : Bound(x, y, z, given, shared);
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

    // Moves the candidate at this place down the heap until it beats both its children.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sink(int place, int count)
    {
        Contributor[] heap = _heap;
        Contributor sinking = heap[place];
        for (int left = (2 * place) + 1; left < count; left = (2 * place) + 1)
        {
            int right = left + 1;
            int child = right < count && heap[right].Beats(heap[left]) ? right : left;
            if (!heap[child].Beats(sinking))
            {
                break;
            }

            heap[place] = heap[child];
            place = child;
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
        if (problem.Scores.Table.IsIncomplete(z))
        {
            shared = problem.Positive(rows, x, y, given);
        }

        // The side that Z is less tied to is the likelier to rule it out.
        (int weak, int strong) = problem.Pair(x, z) < problem.Pair(y, z) ? (x, y) : (y, x);
        double a = problem.Positive(rows, weak, z, given) - shared;
        if (a <= 0)
        {
            return 0;
        }

        double b = problem.Positive(rows, strong, z, given) - shared;
        return SoftMinimum(a, b, shared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SoftMinimum(double a, double b, double cap)
    {
        double least = a < b ? a : b;
        if (least <= 0)
        {
            return 0;
        }

        // The soft minimum is at most log 2 below the minimum, so here it is above the cap.
        if (least >= cap + 1)
        {
            return cap;
        }

        double gap = Math.Abs(a - b);
        double soft = gap > HardGap ? least : least - Math.Log(1 + Math.Exp(-gap));
        return Math.Min(cap, soft);
    }
}
