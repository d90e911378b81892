using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Chooses the variables and the sets that the order search tries as each one's parents.</summary>
/// <param name="mayParent">Whether the first may be a parent of the second.</param>
internal sealed class CandidateParents(Shortlists shortlists, Func<int, int, bool> mayParent, RunContext context)
{
    private const int AddedEachRound = 3;

    private readonly ModelScore _score = shortlists.Score;

    /// <summary>Starts from the variable's surroundings in the start graph and the best single parents.</summary>
    public ParentSets FirstSets(int node, MixedGraph start, int bestSingles)
    {
        var sets = new ParentSets(_score, node);
        int[] neighbours = Best(start.Neighbours(node, _ => true), ParentSets.MostCandidates / 4, other => -sets.ScoreOf([other]));
        Array.ForEach(neighbours, other => Offer(sets, node, other));
        Array.ForEach(Best(Nearest(node), bestSingles, other => -sets.ScoreOf([other])), other => Offer(sets, node, other));

        // Turning the edge to a child would make that child's other parents matter here.
        int[] children = Array.FindAll(neighbours, other => start.IsParent(node, other) && start.Parents(other).Length <= _score.MostParents);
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
        NodeSet[]? ancestors = _score.CanScreen ? dag.AllAncestors() : null;
        var promising = new int[sets.Length][];
        context.For(sets.Length, LookAround, status);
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

        // Without a screen the guesses take long. Nor have narrow tables been seen to need them.
        void LookAround(int node)
        {
            promising[node] = Promising(sets[node], node, dag.Parents(node));
            if (ancestors is not null)
            {
                new FamilyGuesses(shortlists, sets[node], dag, other => mayParent(other, node), other => !ancestors[other].Contains(node)).AddAll(Nearest(node));
            }
        }
    }

    private int[] Nearest(int node) => Array.FindAll(shortlists.Nearest(node), other => mayParent(other, node));

    private int[] Promising(ParentSets sets, int node, int[] parents)
    {
        if (parents.Length == 0 || parents.Length >= _score.MostParents || !sets.IsFirstWidening(parents))
        {
            return [];
        }

        double present = sets.ScoreOf(parents);
        IEnumerable<int> likeliest = shortlists.Beyond(node, parents).Where(other => !sets.Candidates.Contains(other) && mayParent(other, node)).Take(2 * AddedEachRound);
        return Best([.. likeliest.Where(other => sets.MayGain(parents, other) && Gain(other) > 0)], AddedEachRound, Gain);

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
