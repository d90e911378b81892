using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Finds the variables at which a cap may have kept the search from a better graph.</summary>
/// <param name="mayParent">Whether the first may be a parent of the second.</param>
internal sealed class BindingCaps(ScoredGraph best, Func<int, int, bool> mayParent, RunContext context)
{
    private readonly ModelScore _score = best.ModelScore;
    private readonly MixedGraph _graph = best.Graph;

    /// <summary>In rising order.</summary>
    /// <param name="hasAllCandidates">Whether a variable has as many candidate parents as it may.</param>
    public int[] Find(Func<int, bool> hasAllCandidates)
    {
        var binds = new bool[_graph.Count];
        context.For(binds.Length, node => binds[node] = Binds(node, hasAllCandidates(node)));
        return [.. Enumerable.Range(0, binds.Length).Where(node => binds[node])];
    }

    private bool Binds(int node, bool hasAllCandidates)
    {
        if (DistrictScore.Members(_graph, node).Length >= DistrictScore.LargestDistrict)
        {
            return true;
        }

        bool hasAllParents = _graph.Parents(node).Length >= _score.MostParentsOf(node);
        return (hasAllParents && HasEffectLikeCause(node)) || ((hasAllParents || hasAllCandidates) && LacksCause(node));
    }

    // A cause that did not fit is turned into an effect. It shows by its ties to the causes, which grow when the variable is held fixed.
    private bool HasEffectLikeCause(int node)
    {
        int[] parents = _graph.Parents(node);
        return _graph.Neighbours(node, link => link.IsChild && mayParent(link.Node, node))
            .Any(child => parents.Sum(parent => ManyCauseSearch.Untying(_score, child, parent, node)) < 0);
    }

    private bool LacksCause(int node)
    {
        int[] parents = _graph.Parents(node);
        bool canScreen = _score.CanScreen && !_score.IsCompact(node, parents);
        float[]? roughly = canScreen ? _score.Screen(node, parents) : null;
        return Enumerable.Range(0, _graph.Count)
            .Where(other => roughly is null || roughly[other] > 0)
            .Any(other => IsOpen(other) && Gain(other) > best.CostOf(Edge.Directed(other, node)));

        bool IsOpen(int other)
        {
            context.ThrowIfCancelled();
            return other != node && !_graph.Adjacent(other, node) && mayParent(other, node)
                && _score.MayGain(node, parents, other, best.CostOf(Edge.Directed(other, node)), keep: false)
                && _graph.StaysAncestralWith(Edge.Directed(other, node));
        }

        double Gain(int other) => _score.Family(node, parents) - _score.Family(node, Sorted.With(parents, other));
    }
}
