using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// The few variables that are worth scoring as a further parent. All variables are looked at, since a parent that only
/// switches between others shows in no pair. Each variable's lists belong to one thread at a time.
/// </summary>
/// <param name="mayLink">Whether a pair may have any edge.</param>
internal sealed class Shortlists(ModelScore score, Func<int, int, bool> mayLink, RunContext context)
{
    private const int MostNearest = 48;
    private const int MostBeyond = 96;

    private readonly int[] _all = [.. Enumerable.Range(0, score.VariableCount)];
    private readonly int[]?[] _nearest = new int[score.VariableCount][];
    private readonly List<(int[] Parents, int[] Others)>?[] _beyond = new List<(int[], int[])>[score.VariableCount];

    public ModelScore Score => score;

    /// <summary>Those most tied to the variable, the strongest first.</summary>
    public int[] Nearest(int node)
    {
        if (_nearest[node] is { } known)
        {
            return known;
        }

        int[] others = score.CanScreen ? Highest(score.Screen(node, []), MostNearest, least: 0, IsOpen) : Array.FindAll(_all, IsOpen);
        _nearest[node] = RankedQueue.Best(others, MostNearest, other => score.Relevance(node, other), context);
        return _nearest[node]!;

        bool IsOpen(int other) => other != node && mayLink(other, node);
    }

    /// <summary>Those that may pay for an edge beside these parents, the likeliest first.</summary>
    public int[] Beyond(int node, int[] parents)
    {
        List<(int[] Parents, int[] Others)> known = _beyond[node] ??= [];
        if (known.Find(entry => entry.Parents.AsSpan().SequenceEqual(parents)).Others is { } listed)
        {
            return listed;
        }

        double choiceCost = score.ChoiceCost(score.VariableCount);
        float[] gains = score.CanScreen ? score.Screen(node, parents) : ExactGains(node, parents, choiceCost);
        int[] others = Highest(gains, MostBeyond, (float)choiceCost, IsNew);
        known.Add((parents, others));
        return others;

        bool IsNew(int other) => other != node && !parents.AsSpan().Contains(other) && mayLink(other, node);
    }

    /// <summary>The variables with the highest gains above the least, the highest first. After them come all that could not be screened.</summary>
    public static int[] Highest(float[] gains, int count, float least, Predicate<int> isOpen)
    {
        var highest = new PriorityQueue<int, (float Gain, int Earliness)>();
        List<int> unscreened = [];
        for (int other = 0; other < gains.Length; other++)
        {
            if (gains[other] <= least || !isOpen(other))
            {
                continue;
            }

            if (float.IsPositiveInfinity(gains[other]))
            {
                unscreened.Add(other);
                continue;
            }

            highest.Enqueue(other, (gains[other], -other));
            if (highest.Count > count)
            {
                highest.Dequeue();
                least = gains[highest.Peek()];
            }
        }

        return [.. highest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element), .. unscreened];
    }

    private float[] ExactGains(int node, int[] parents, double choiceCost)
    {
        double present = score.Family(node, parents);
        return Array.ConvertAll(_all, other =>
        {
            context.ThrowIfCancelled();
            bool mayGain = other != node && !parents.AsSpan().Contains(other) && mayLink(other, node)
                && score.MayGain(node, parents, other, choiceCost + score.PairCost(node, other), keep: false);
            return mayGain ? (float)(present - score.Family(node, Sorted.With(parents, other)) - score.PairCost(node, other)) : 0;
        });
    }
}
