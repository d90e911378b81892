using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Guesses whole parent sets for one variable that lie several steps from its present one. On a wide table the order search sticks
/// for want of those: a stand-in that sums up the true parents beats each of them alone, and one that only switches between others
/// shows beside the right ones only.
/// </summary>
/// <param name="mayParent">Whether a variable may be a parent of this one.</param>
/// <param name="isUpstream">Whether a variable is no descendant of this one in the DAG.</param>
internal sealed class FamilyGuesses(Shortlists shortlists, ParentSets sets, MixedGraph dag, Predicate<int> mayParent, Predicate<int> isUpstream)
{
    private const int SingleSeeds = 2;
    private const int LargestSeed = 3;
    private const int LargestTurned = 4;

    // At each step, this many of the shortlist are scored.
    private const int Tried = 3;

    private readonly ModelScore _score = shortlists.Score;
    private readonly int[] _parents = dag.Parents(sets.Node);

    /// <param name="nearest">The variables most tied to this one, the strongest first.</param>
    public void AddAll(int[] nearest)
    {
        foreach (int[] set in Turned().Concat(Seeds(nearest).Select(Grow)))
        {
            if (set.Length <= _score.MostParents && Array.TrueForAll(set, mayParent))
            {
                sets.Add(set);
            }
        }
    }

    // The parents that it would have if one of its edges were turned, in a graph that is equivalent or nearly so.
    private IEnumerable<int[]> Turned() =>
        from link in dag.Links(sets.Node)
        let theirs = Sorted.Without(dag.Parents(link.Node), sets.Node)
        let turned = link.IsChild ? Sorted.With(theirs, link.Node) : Sorted.Union(theirs, Sorted.Without(_parents, link.Node))
        where turned.Length <= LargestTurned
        select turned;

    // The strongest single parents, the present ones, and those with one replaced by its own.
    private IEnumerable<int[]> Seeds(int[] nearest)
    {
        double choiceCost = _score.ChoiceCost(_score.VariableCount);
        IEnumerable<int> singles = nearest.Where(other => isUpstream(other) && _score.Relevance(sets.Node, other) > choiceCost).Take(SingleSeeds);
        IEnumerable<int[]> bypassing = _parents.Select(parent => Sorted.Union(Sorted.Without(_parents, parent), dag.Parents(parent)));
        return singles.Select(other => new[] { other })
            .Append(_parents)
            .Concat(bypassing.Where(seed => seed.Length <= LargestSeed))
            .Where(seed => seed.Length > 0 && Array.TrueForAll(seed, mayParent));
    }

    // Adds the best further parent while one pays, and drops those that it makes needless.
    private int[] Grow(int[] set)
    {
        while (set.Length < _score.MostParents && BestLarger(set) is { } larger)
        {
            int[] earlier = set;
            set = larger;
            foreach (int parent in earlier)
            {
                int[] smaller = Sorted.Without(set, parent);
                set = sets.ScoreOf(smaller) < sets.ScoreOf(set) ? smaller : set;
            }
        }

        return set;
    }

    // The present parents are passed over, since they would only lead back to the present set.
    private int[]? BestLarger(int[] set)
    {
        int[]? best = shortlists.Beyond(sets.Node, set)
            .Where(other => isUpstream(other) && !_parents.Contains(other) && mayParent(other))
            .Take(Tried)
            .Where(other => sets.MayGain(set, other))
            .Select(other => Sorted.With(set, other))
            .MinBy(sets.ScoreOf);
        return best is not null && sets.ScoreOf(best) < sets.ScoreOf(set) ? best : null;
    }
}
