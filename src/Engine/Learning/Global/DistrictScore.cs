using System.Numerics;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The terms of theorem 1 for the heads of one district. Sets of its members are bit masks.</summary>
internal static class DistrictScore
{
    public const int LargestDistrict = 5;
    public const int LargestHead = 3;
    public const int LargestHeadWithTail = SetScore.MostParents + 1;

    // The table of a head of two or more with its tail: a thinner one says nothing, and a larger one is too slow.
    private const int MostCellsPerRow = 2;
    private const int MostCells = 1 << 16;

    /// <summary>The district's members in rising order. Past the largest size it stops, with one more.</summary>
    public static int[] Members(MixedGraph graph, int node)
    {
        int[] members = [node];
        for (int size = 0; size != members.Length && members.Length <= LargestDistrict;)
        {
            size = members.Length;
            foreach (int member in members)
            {
                foreach (Link link in graph.Links(member))
                {
                    members = link.IsSpouse ? Sorted.With(members, link.Node) : members;
                }
            }
        }

        return members;
    }

    /// <summary>Infinite where the district is past a cap, or not maximal.</summary>
    public static double Of(SetScore score, MixedGraph graph, int[] members, bool testPairs) =>
        members.Length > LargestDistrict ? double.PositiveInfinity : OfHeads(score, graph, Heads(graph, members), testPairs);

    /// <summary>The sum of the terms of whole districts' heads. The caps are checked on all before any table is counted.</summary>
    /// <param name="testPairs">A bidirected edge whose ends each have a cause of their own may be judged by <see cref="SetScore.TestedPair"/>.</param>
    public static double OfHeads(SetScore score, MixedGraph graph, List<HeadAndTail> heads, bool testPairs)
    {
        // A head of two without an edge is an implied edge, which would come free. The maximal graph has the same fit and pays for it.
        if (!heads.TrueForAll(head => IsWithinCaps(score, head) && (head.Head is not [int x, int y] || graph.Adjacent(x, y))))
        {
            return double.PositiveInfinity;
        }

        double sum = 0;
        foreach ((int[] head, int[] tail) in heads)
        {
            double term = score.Head(head, tail);
            if (testPairs && head is [int x, int y])
            {
                (int[] tailOfX, int[] tailOfY) = (TailOf(x), TailOf(y));
                bool isAllOfTail = Sorted.Union(tailOfX, tailOfY).Length == tail.Length;
                term = isAllOfTail && tailOfX.Length < tail.Length && tailOfY.Length < tail.Length ? Math.Min(term, score.TestedPair(x, y, tailOfX, tailOfY)) : term;
            }

            sum += term;
        }

        return sum;

        int[] TailOf(int node) => heads.Find(other => other.Head is [int only] && only == node).Tail;
    }

    private static bool IsWithinCaps(SetScore score, HeadAndTail head)
    {
        double cells = 1;
        Array.ForEach([.. head.Head, .. head.Tail], node => cells *= score.Rows.Levels(node));
        return head.Head.Length <= LargestHead && head.Head.Length + head.Tail.Length <= LargestHeadWithTail
            && (head.Head.Length == 1 || cells <= Math.Min(MostCells, (double)MostCellsPerRow * score.Rows.Rows));
    }

    private static List<HeadAndTail> Heads(MixedGraph graph, int[] members)
    {
        (var ancestors, var spouses) = (new int[members.Length], new int[members.Length]);
        for (int i = 0; i < members.Length; i++)
        {
            // Spouses are never each other's ancestors, so in a district of two there is nothing to look for.
            NodeSet? above = members.Length > 2 ? graph.Ancestors(members[i]) : null;
            for (int j = 0; j < members.Length; j++)
            {
                ancestors[i] |= i != j && above?.Contains(members[j]) == true ? 1 << j : 0;
                spouses[i] |= graph.Between(members[i], members[j]).IsBidirected ? 1 << j : 0;
            }
        }

        var heads = new List<HeadAndTail>();
        for (int head = 1; head < 1 << members.Length; head++)
        {
            int above = Union(ancestors, head), district = head & -head;
            for (int step = 1; step < members.Length; step++)
            {
                district |= Union(spouses, district) & (above | head);
            }

            if ((above & head) == 0 && (district & head) == head)
            {
                heads.Add(Describe(graph, members, head, district));
            }
        }

        return heads;
    }

    private static HeadAndTail Describe(MixedGraph graph, int[] members, int head, int district)
    {
        (int[] inHead, int[] tail) = ([], []);
        for (int rest = district; rest != 0; rest &= rest - 1)
        {
            int member = members[BitOperations.TrailingZeroCount(rest)];
            (inHead, tail) = (head & rest & -rest) != 0 ? (Sorted.With(inHead, member), tail) : (inHead, Sorted.With(tail, member));
            tail = Sorted.Union(tail, graph.Parents(member));
        }

        // Only in a graph with a cycle, which the search tries and then rejects, is a member in its own tail.
        Array.ForEach(inHead, member => tail = Sorted.Without(tail, member));
        return new(inHead, tail);
    }

    private static int Union(int[] sets, int which)
    {
        int union = 0;
        for (; which != 0; which &= which - 1)
        {
            union |= sets[BitOperations.TrailingZeroCount(which)];
        }

        return union;
    }
}
