using System.Numerics;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// Lists a small district's heads with their tails, by trying every subset. It gives what <see cref="HeadsAndTails"/> does, without
/// a look at the whole graph. A subset is a bit mask, in which bit i stands for the i-th member.
/// </summary>
internal static class DistrictHeads
{
    public static List<HeadAndTail> Of(MixedGraph graph, int[] members)
    {
        var ancestors = new int[members.Length];
        var spouses = new int[members.Length];
        for (int i = 0; i < members.Length; i++)
        {
            // Spouses are never each other's ancestors, so in a district of two there is nothing to look for.
            NodeSet? above = members.Length > 2 ? graph.Ancestors(members[i]) : null;
            for (int j = 0; j < members.Length; j++)
            {
                bool isAncestor = i != j && above?.Contains(members[j]) == true;
                ancestors[i] |= isAncestor ? Bit(j) : 0;
                spouses[i] |= graph.Between(members[i], members[j]).IsBidirected ? Bit(j) : 0;
            }
        }

        // A head has no member that is an ancestor of another, and is joined by bidirected edges within its own ancestors.
        var heads = new List<HeadAndTail>();
        for (int head = 1; head < Bit(members.Length); head++)
        {
            int above = UnionOver(head, ancestors);
            int joined = LowestBit(head);
            for (int step = 1; step < members.Length; step++)
            {
                joined |= UnionOver(joined, spouses) & (above | head);
            }

            bool holdsOwnAncestor = (above & head) != 0;
            bool isJoined = (joined & head) == head;
            if (isJoined && !holdsOwnAncestor)
            {
                heads.Add(Describe(graph, members, head, joined));
            }
        }

        return heads;
    }

    // The tail is the rest of the joined members, and the parents of them all.
    private static HeadAndTail Describe(MixedGraph graph, int[] members, int head, int joined)
    {
        int[] inHead = [];
        int[] tail = [];
        for (int i = 0; i < members.Length; i++)
        {
            if (Has(head, i))
            {
                inHead = Sorted.With(inHead, members[i]);
            }

            if (Has(joined, i))
            {
                tail = Sorted.Union(Sorted.With(tail, members[i]), graph.Parents(members[i]));
            }
        }

        foreach (int member in inHead)
        {
            tail = Sorted.Without(tail, member);
        }

        return new(inHead, tail);
    }

    private static int UnionOver(int subset, int[] sets)
    {
        int union = 0;
        for (int rest = subset; rest != 0; rest -= LowestBit(rest))
        {
            union |= sets[BitOperations.TrailingZeroCount(rest)];
        }

        return union;
    }

    private static int Bit(int position) => 1 << position;

    private static bool Has(int subset, int position) => (subset & Bit(position)) != 0;

    private static int LowestBit(int subset) => subset & -subset;
}
