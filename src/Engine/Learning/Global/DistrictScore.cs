using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>The terms of the paper's theorem 1 for one district: a set of variables that bidirected edges join.</summary>
internal static class DistrictScore
{
    public const int LargestDistrict = 5;
    public const int LargestHead = 3;

    /// <summary>The district's members in rising order. Past the largest size it stops, with one more at least.</summary>
    public static int[] Members(MixedGraph graph, int node)
    {
        int[] members = [node];
        int sizeBefore = 0;
        while (members.Length != sizeBefore && members.Length <= LargestDistrict)
        {
            sizeBefore = members.Length;
            members = WithSpouses(graph, members);
        }

        return members;
    }

    /// <summary>Infinite where the district is past a cap, or not maximal.</summary>
    public static double Of(ModelScore score, MixedGraph graph, int[] members, bool testPairs) =>
        members.Length > LargestDistrict ? double.PositiveInfinity : OfHeads(score, graph, DistrictHeads.Of(graph, members), testPairs);

    /// <summary>The sum of the terms of whole districts' heads. The caps are checked on all before any table is counted.</summary>
    /// <param name="testPairs">A bidirected edge whose ends each have a cause of their own may be judged by <see cref="ModelScore.TestedPair"/>.</param>
    public static double OfHeads(ModelScore score, MixedGraph graph, List<HeadAndTail> heads, bool testPairs)
    {
        if (!heads.TrueForAll(head => IsWithinCaps(score, head) && !IsImpliedEdge(graph, head)))
        {
            return double.PositiveInfinity;
        }

        double sum = 0;
        foreach ((int[] head, int[] tail) in heads)
        {
            double term = score.Head(head, tail);
            sum += testPairs && head is [int x, int y] ? Math.Min(term, Tested(score, heads, x, y, tail)) : term;
        }

        return sum;
    }

    private static int[] WithSpouses(MixedGraph graph, int[] members)
    {
        int[] grown = members;
        foreach (int member in members)
        {
            foreach (Link link in graph.Links(member))
            {
                if (link.IsSpouse)
                {
                    grown = Sorted.With(grown, link.Node);
                }
            }
        }

        return grown;
    }

    private static bool IsWithinCaps(ModelScore score, HeadAndTail head) => head.Head.Length <= LargestHead && score.CanScore(head.Head, head.Tail);

    // A head of two without an edge would get that edge's fit for free. The maximal graph has the same fit and pays for it.
    private static bool IsImpliedEdge(MixedGraph graph, HeadAndTail head) => head.Head is [int x, int y] && !graph.Adjacent(x, y);

    private static double Tested(ModelScore score, List<HeadAndTail> heads, int x, int y, int[] tail)
    {
        int[] tailOfX = TailOf(heads, x);
        int[] tailOfY = TailOf(heads, y);
        bool ownTailsAreAll = Sorted.Union(tailOfX, tailOfY).Length == tail.Length;
        bool eachHasOwnCause = tailOfX.Length < tail.Length && tailOfY.Length < tail.Length;
        return ownTailsAreAll && eachHasOwnCause ? score.TestedPair(x, y, tailOfX, tailOfY) : double.PositiveInfinity;
    }

    private static int[] TailOf(List<HeadAndTail> heads, int node) => heads.Find(other => other.Head is [int only] && only == node).Tail;
}
