using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Chooses the variables that the order search tries as each one's parents.</summary>
/// <param name="mayParent">Whether the first may be a parent of the second.</param>
internal sealed class CandidateParents(ModelScore score, Func<int, int, bool> mayParent, RunContext context)
{
    // The best single parents are sought among this many variables, those that share most information with the child.
    private const int Shortlist = 48;
    private const int AddedEachRound = 3;

    private readonly int[] _all = [.. Enumerable.Range(0, score.VariableCount)];

    // For each variable, the parent sets that every other variable has been tried beside.
    private readonly List<int[]>[] _widened = new List<int[]>[score.VariableCount];

    /// <summary>Starts from the variable's surroundings in the start graph and the best single parents.</summary>
    public ParentSets FirstSets(int node, MixedGraph start, int bestSingles)
    {
        int[] others = Array.FindAll(_all, other => other != node && mayParent(other, node));
        int[] shortlist = Best(others, Shortlist, other => score.Relevance(node, other));
        var sets = new ParentSets(score, node);
        _widened[node] = [];
        int[] neighbours = Best(start.Neighbours(node, _ => true), ParentSets.MostCandidates / 4, other => -sets.ScoreOf([other]));
        Array.ForEach(neighbours, other => Offer(sets, node, other));
        Array.ForEach(Best(shortlist, bestSingles, other => -sets.ScoreOf([other])), other => Offer(sets, node, other));

        // Turning the edge to a child would make that child's other parents matter here.
        int[] children = Array.FindAll(neighbours, other => start.IsParent(node, other) && start.Parents(other).Length <= score.MostParents);
        foreach (int child in children)
        {
            Array.ForEach(start.Parents(child), other => Offer(sets, node, other));
        }

        sets.Expand(0, context);
        sets.Expand(sets.MaskOf(start.Parents(node)), context);
        Array.ForEach(neighbours, other => sets.Expand(sets.MaskOf([other]), context));
        sets.Publish();
        return sets;
    }

    /// <summary>Adds the variables that would improve on the DAG's parents, and those that turning one of its edges would need.</summary>
    public void Widen(ParentSets[] sets, MixedGraph dag, string status)
    {
        var promising = new int[sets.Length][];
        context.For(sets.Length, node => promising[node] = Promising(sets[node], node, dag), status);
        for (int node = 0; node < sets.Length; node++)
        {
            int[] parents = dag.Parents(node);
            foreach (int other in promising[node])
            {
                Offer(sets[node], node, other);
                Offer(sets[other], other, node);
            }

            foreach (int parent in parents)
            {
                Array.ForEach([node, .. parents], other => Offer(sets[parent], parent, other));
            }
        }
    }

    private int[] Promising(ParentSets sets, int node, MixedGraph dag)
    {
        // All variables are tried, since a parent that only switches between others shows in no pair.
        int[] parents = dag.Parents(node);
        if (parents.Length == 0 || _widened[node].Exists(known => known.AsSpan().SequenceEqual(parents)))
        {
            return [];
        }

        _widened[node].Add(parents);
        double present = sets.ScoreOf(parents);
        int[] gaining = Array.FindAll(_all, other =>
        {
            context.ThrowIfCancelled();
            bool isNew = other != node && !sets.Candidates.Contains(other) && mayParent(other, node);
            return isNew && sets.MayGain(parents, other, keep: false) && Gain(other) > 0;
        });
        return Best(gaining, AddedEachRound, Gain);

        double Gain(int other) => present - sets.ScoreOf(Sorted.With(parents, other));
    }

    private void Offer(ParentSets sets, int node, int other)
    {
        if (other != node && mayParent(other, node))
        {
            sets.AddCandidate(other);
        }
    }

    private int[] Best(int[] nodes, int count, Func<int, double> rank) => RankedQueue.Best(nodes, count, rank, context);
}
