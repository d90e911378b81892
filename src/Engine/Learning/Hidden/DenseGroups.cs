using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Finds the places where a hidden cause may be at work: groups in which most pairs are tied, after Elidan et al. (2000).</summary>
internal static class DenseGroups
{
    /// <summary>A hidden cause of three fits no better than their three edges do, so it cannot be tested.</summary>
    public const int FewestMembers = 4;

    // A larger group starts as a part of itself, and the others join it later.
    private const int MostMembers = 10;

    // Faint ties are not sought among the neighbours of a hub, nor given very many causes.
    private const int MostLinks = 12;
    private const int MostGiven = 5;

    // A faint tie passes chance by this many standard deviations, and by this many nats a row.
    private const double Deviations = 3;
    private const double LeastPerRow = 0.001;

    /// <summary>The graph's pairs, and those two steps apart whose tie is plain but too faint to pay for an edge.</summary>
    public static MixedGraph Ties(MixedGraph dag, ModelKind models, double dispersion, RunContext context)
    {
        var rank = new int[dag.Count];
        int next = 0;
        Array.ForEach(dag.TopologicalOrder()!, node => rank[node] = next++);
        var faint = new int[dag.Count][];
        context.For(dag.Count, node => faint[node] = FaintlyTied(node), GroupSearch.Status);
        return new(dag.Count, dag.Edges().Concat(faint.SelectMany((others, node) => others.Select(other => Edge.Undirected(other, node)))));

        // The graph holds a variable independent of all earlier ones, given its parents.
        int[] FaintlyTied(int node)
        {
            int[] parents = dag.Parents(node);
            IEnumerable<Link> twoSteps = parents.Length > MostGiven ? [] : parents.Select(dag.Links).Where(links => links.Length <= MostLinks).SelectMany(links => links);
            return [.. twoSteps.Select(link => link.Node).Distinct().Where(other => rank[other] < rank[node] && !dag.Adjacent(other, node) && IsPlain(models.Test(other, node, parents)))];
        }

        bool IsPlain(Dependence tie) => tie.Surplus(dispersion) > Math.Max(1 + (Deviations * Math.Sqrt(tie.Chance)), LeastPerRow * tie.Rows);
    }

    /// <summary>Groups that may overlap, those with the most ties first.</summary>
    public static List<int[]> Of(MixedGraph ties, Predicate<int> mayBeMember, RunContext context)
    {
        List<int[]> groups = [];
        HashSet<(int, int)> covered = [];
        foreach (Edge tie in ties.Edges().Where(tie => mayBeMember(tie.A) && mayBeMember(tie.B)))
        {
            context.ThrowIfCancelled();
            if (!covered.Contains(tie.Pair) && Grow(ties, [tie.A, tie.B], mayBeMember) is { Length: >= FewestMembers } group)
            {
                groups.Add(group);
                covered.UnionWith(group.SelectMany(one => group.Select(other => (one, other))));
            }
        }

        return [.. groups.OrderByDescending(group => group.Sum(member => TiesTo(ties, member, group) - 2))];
    }

    public static int TiesTo(MixedGraph ties, int node, int[] group) => group.Count(member => ties.Adjacent(node, member));

    // The best-tied neighbour joins, while it is tied to two members and to nearly half of them.
    private static int[] Grow(MixedGraph ties, int[] group, Predicate<int> mayBeMember)
    {
        while (group.Length < MostMembers)
        {
            // One that is tied to two members is found without the list of the member that has most ties, which may be a hub.
            IEnumerable<Link> near = group.Select(ties.Links).OrderByDescending(links => links.Length).Skip(1).SelectMany(links => links);
            int[] outside = [.. near.Select(link => link.Node).Distinct().Where(node => !group.Contains(node) && mayBeMember(node)).Order()];
            int best = outside.DefaultIfEmpty(-1).MaxBy(node => node < 0 ? 0 : TiesTo(ties, node, group));
            if (best < 0 || TiesTo(ties, best, group) < Math.Max(2, group.Length / 2))
            {
                break;
            }

            group = Sorted.With(group, best);
        }

        return group;
    }
}
