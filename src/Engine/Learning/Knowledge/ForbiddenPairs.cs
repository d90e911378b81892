using System.Collections.Concurrent;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// A pair that knowledge keeps apart was never tested, so its missing edge is no evidence of independence.
/// This tests the few such pairs that an orientation would rest on, when it is asked.
/// </summary>
/// <param name="skeleton">Its neighbours of a pair are the candidates for separating it.</param>
internal sealed class ForbiddenPairs(MixedGraph skeleton, Scores scores, Complexity complexity, RunContext context)
{
    private readonly ConcurrentDictionary<long, int[]?> _separators = [];

    /// <summary>Variables given which the two share no information, taken in as MIIC takes them. Null if the data does not separate the pair.</summary>
    public int[]? SeparatingSet(int x, int y)
    {
        (int low, int high) = (Math.Min(x, y), Math.Max(x, y));
        long key = ((long)low * skeleton.Count) + high;
        return _separators.TryGetValue(key, out int[]? known) ? known : _separators[key] = Separate(low, high);
    }

    private int[]? Separate(int x, int y)
    {
        int[] given = [];
        while (scores.CompleteIn(given, x, y).Regularized(x, y, given, complexity) > 0)
        {
            if (BestContributor(x, y, given) is not (>= 0 and int best))
            {
                return null;
            }

            given = [.. given, best];
        }

        // Too few rows in common give no information, and no evidence either.
        return scores.CompleteIn(given, x, y).Rows < RowScope.FewestRows ? null : given;
    }

    private int BestContributor(int x, int y, int[] given)
    {
        (int Node, double Rank) best = (-1, 0);
        foreach (Link link in (Link[])[.. skeleton.Links(x), .. skeleton.Links(y)])
        {
            context.ThrowIfCancelled();
            int z = link.Node;
            if (z == x || z == y || given.AsSpan().Contains(z))
            {
                continue;
            }

            RowScope rows = scores.CompleteIn(given, x, y, z);
            double shared = Positive(rows, x, y, given), rank = Math.Min(shared, Positive(rows, x, z, given) - shared);
            rank = rank > best.Rank ? Math.Min(rank, Positive(rows, y, z, given) - shared) : rank;
            rank = rank > best.Rank ? Math.Min(rank, shared - Positive(rows, x, y, [.. given, z])) : rank;
            best = rank > best.Rank ? (z, rank) : best;
        }

        return best.Node;
    }

    private double Positive(RowScope rows, int a, int b, ReadOnlySpan<int> given) => Math.Max(0, rows.Regularized(a, b, given, complexity));
}
