using CausalDiscovery.Graphs;

namespace CausalDiscovery.Queries;

/// <summary>Finds the variables near some others in a PAG, along the given edges and hidden causes.</summary>
internal sealed class Vicinity(CausalGraph pag, CausalEdge[] edges, HiddenCause[] hidden, RunContext context)
{
    /// <summary>The edge may be causal from left to right. A doubtful arrowhead rules nothing out.</summary>
    public static bool MayLeadForth(CausalEdge edge) => edge.FromMark != EdgeMark.Arrow || edge.HasDoubtfulDirection;

    /// <summary>It may be causal from right to left, which time rules out.</summary>
    public static bool MayLeadBack(CausalEdge edge) => !edge.IsDelayed && (edge.ToMark != EdgeMark.Arrow || edge.HasDoubtfulDirection);

    public HashSet<string> Of(HashSet<string> named, GraphSelection selection)
    {
        if (!selection.HasDirection)
        {
            return Walk(named, selection.Reach, Links().ToLookup(link => link.From, link => link.To));
        }

        // A chain of steps that may each be causal need not be so as a whole, so only possible causes and effects are entered.
        NodeSet[] causesOf = AllCauses.Of(pag, context).Possible;
        int[] starts = [.. named.Select(pag.IndexOf)];
        HashSet<string> found = [.. named];
        if (selection.Upstream)
        {
            HashSet<string> causes = Those(node => Array.Exists(starts, start => causesOf[start].Contains(node)));
            found.UnionWith(Walk(named, selection.Reach, Steps().Where(step => causes.Contains(step.From)).ToLookup(step => step.To, step => step.From)));
        }

        if (selection.Downstream)
        {
            HashSet<string> effects = Those(node => Array.Exists(starts, start => causesOf[node].Contains(start)));
            found.UnionWith(Walk(named, selection.Reach, Steps().Where(step => effects.Contains(step.To)).ToLookup(step => step.From, step => step.To)));
        }

        return found;
    }

    private static HashSet<string> Walk(HashSet<string> starts, int mostSteps, ILookup<string, string> next)
    {
        HashSet<string> reached = [.. starts];
        string[] front = [.. starts];
        for (int step = 0; step < mostSteps && front.Length > 0; step++)
        {
            front = [.. front.SelectMany(name => next[name]).Where(reached.Add)];
        }

        return reached;
    }

    private HashSet<string> Those(Func<int, bool> isWanted) => [.. pag.Variables.Where((_, node) => isWanted(node))];

    // Variables that share a hidden cause are neighbours, whether or not an edge joins them.
    private IEnumerable<(string From, string To)> Links() => edges
        .SelectMany(edge => new[] { (edge.From, edge.To), (edge.To, edge.From) })
        .Concat(
            from cause in hidden
            let members = cause.Variables.Concat(cause.Causes).Intersect(pag.Variables).ToArray()
            from one in members
            from other in members
            select (one, other));

    // Each direction in which a link may be causal.
    private IEnumerable<(string From, string To)> Steps()
    {
        foreach (CausalEdge edge in edges)
        {
            if (MayLeadForth(edge))
            {
                yield return (edge.From, edge.To);
            }

            if (MayLeadBack(edge))
            {
                yield return (edge.To, edge.From);
            }
        }

        foreach (HiddenCause cause in hidden)
        {
            foreach ((string, string) step in cause.Causes.SelectMany(_ => cause.Variables, (parent, member) => (parent, member)))
            {
                yield return step;
            }
        }
    }
}
