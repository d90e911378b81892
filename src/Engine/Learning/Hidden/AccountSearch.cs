using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>A graph of a neighbourhood with a hidden variable, its fit, and its cost.</summary>
internal sealed record Account(LocalDag Graph, HiddenFit Fit, double Cost)
{
    public bool IsTestable => Graph.Members.Length >= DenseGroups.FewestMembers;
}

/// <summary>Searches for the cheapest account of a neighbourhood. The fit and the arcs each cling to the other, so it starts in several ways.</summary>
/// <param name="plain">The best graph without a hidden variable.</param>
internal sealed class AccountSearch(Neighbourhood area, LocalDag plain, double plainCost)
{
    private const int QuickSteps = 8;
    private const int FullSteps = 25;
    private const int MostRounds = 6;
    private const int MostTurns = 2;

    // A first account that leaves no arc between members, and wins by this many nats, is kept.
    private const double Enough = 10;

    // Further starts use the best-tied part of the group, and only the cheapest of them are followed up.
    private const int LargestCore = 6;
    private const int MostFollowed = 3;

    // With more levels on average, further starts take long and seldom help.
    private const double MostLevels = 5;

    // The members whose arcs gain least are tried without them.
    private const int MostDoubted = 3;

    public Account Run()
    {
        Account best = Settled(Sized(Untangled(plain, area.Group, area.Hidden)));
        bool isClean = best.Graph.Members.All(member => !best.Graph.Parents(member).Any(best.Graph.Members.Contains));
        bool isEnough = isClean && best.IsTestable && best.Cost < plainCost - Enough;
        bool isQuick = area.Model is FactorModel || area.Group.Average(member => area.Levels(member)) <= MostLevels;
        if (!isEnough && isQuick)
        {
            IEnumerable<Account> others = FurtherStarts().Select(Sized).OrderBy(start => start.Cost).Take(MostFollowed).Select(Settled);
            best = others.Prepend(best).OrderByDescending(account => account.IsTestable).ThenBy(account => account.Cost).First();
            best = best.IsTestable ? Cheaper(best, Settled(Relinked(best))) : best;
            best = best.IsTestable ? Cheaper(best, Settled(Sized(best.Graph))) : best;
        }

        best = IsWinning(best) ? WithCausesAsMembers(best) : best;
        best = IsWinning(best) ? WithMembersAsCauses(best) : best;
        best = best.IsTestable ? Shrunk(best) : best;
        return IsWinning(best) ? WithoutIdleMembers(best) : best;
    }

    /// <summary>The members, those whose arcs from the hidden variable gain least first.</summary>
    public int[] ByGain(Account account)
    {
        var climb = new LocalClimb(area, account.Fit);
        return [.. account.Graph.Members.OrderBy(member => climb.GainOf(account.Graph, area.Hidden, member))];
    }

    private static Account Cheaper(Account one, Account other) => other.Cost < one.Cost ? other : one;

    private bool IsWinning(Account account) => account.IsTestable && account.Cost < plainCost;

    private Account WithCausesAsMembers(Account best)
    {
        for (int turn = 0; turn < MostTurns && best.Graph.Parents(area.Hidden).Length > 0; turn++)
        {
            Account turned = Settled(Fitted(WithCausesTurned(best.Graph), best.Fit, FullSteps));
            if (!turned.IsTestable || turned.Cost >= best.Cost)
            {
                break;
            }

            best = turned;
        }

        return best;
    }

    // Two effects of one thing are tied by it. Two causes of it that were taken for effects are untied, or need an arc of their own.
    // The fit leans on them as effects, so only a new fit can tell.
    private Account WithMembersAsCauses(Account best)
    {
        int[] members = ByGain(best);
        IEnumerable<LocalDag> starts =
            from weaker in Enumerable.Range(0, members.Length).Reverse()
            from stronger in members[(weaker + 1)..]
            let isLinked = best.Graph.Adjacent(stronger, members[weaker])
            where isLinked ? !area.IsRequired(stronger, members[weaker]) : !area.Tied[stronger].Contains(members[weaker])
            orderby isLinked descending
            let graph = AsCause(AsCause(best.Graph.Without(stronger, members[weaker]).Without(members[weaker], stronger), stronger), members[weaker])
            where graph.Members.Length >= DenseGroups.FewestMembers && graph.Members.Length == members.Length - 2
            select graph;
        Account[] others = [.. starts.Take(MostTurns).Select(graph => Fitted(graph, best.Fit, FullSteps))];
        return others.MinBy(other => other.Cost) is { } rival && rival.Cost < best.Cost ? Settled(rival) : best;
    }

    private LocalDag AsCause(LocalDag graph, int member)
    {
        LocalDag turned = graph.Without(area.Hidden, member).With(member, area.Hidden);
        return area.Allows(graph, member, area.Hidden) && !turned.IsOnCycle(member) ? turned : graph;
    }

    // A dense group may hold other causes and effects of the members, which the hidden variable would try to stand for.
    // So the least tied leave, and each of the rest is tried as a second cause of the others.
    private IEnumerable<LocalDag> FurtherStarts()
    {
        int[] core = area.Group;
        while (core.Length > LargestCore)
        {
            core = Sorted.Without(core, core.MinBy(member => area.Tied[member].Count(core.Contains)));
        }

        LocalDag ofCore = Untangled(plain, core, area.Hidden);
        IEnumerable<LocalDag> withSecondCause =
            from second in core.Length > DenseGroups.FewestMembers ? core : []
            let tied = Array.FindAll(core, member => member == second || area.Tied[second].Contains(member))
            let graph = Untangled(ofCore, tied, second).Without(area.Hidden, second).With(second, area.Hidden)
            where area.Allows(graph, second, area.Hidden) && !graph.IsOnCycle(second)
            select graph;
        return core.Length < area.Group.Length ? withSecondCause.Prepend(ofCore) : withSecondCause;
    }

    // One variable takes the place of the arcs within the group.
    private LocalDag Untangled(LocalDag graph, int[] group, int cause)
    {
        foreach (int member in group)
        {
            graph = graph.WithParents(member, Array.FindAll(graph.Parents(member), parent => !group.Contains(parent) || area.IsRequired(parent, member)));
        }

        foreach (int member in group.Where(member => member != cause && area.Allows(graph, cause, member)))
        {
            LocalDag next = graph.With(cause, member);
            graph = next.IsOnCycle(member) ? graph : next;
        }

        return graph;
    }

    // A member that was taken for a cause holds its own effects above it, and keeps those from joining. No turn of one arc undoes that.
    private LocalDag WithCausesTurned(LocalDag graph)
    {
        int[] causes = graph.Parents(area.Hidden);
        int[] near = Sorted.Union(graph.Members, causes);
        int[] above = [.. causes.SelectMany(graph.Parents).Distinct().Where(node => area.IsFree(node) && area.Tied[node].Count(near.Contains) > 1).Order()];
        int[] group = Sorted.Union(near, above);
        graph = Untangled(graph.WithParents(area.Hidden, []), group, area.Hidden);
        return Sorted.Union(causes, above).Aggregate(graph, WithChainTurned);
    }

    // Turns the arcs of the chain of lone causes that ends at the variable.
    private LocalDag WithChainTurned(LocalDag graph, int end)
    {
        for (int node = end, below = area.Hidden; graph.Parents(node).Except([below]).ToArray() is [int parent] && parent != area.Hidden && area.IsFree(parent); (below, node) = (node, parent))
        {
            LocalDag turned = graph.Without(parent, node).With(node, parent);
            if (graph.Parents(parent).Length > 1 || graph.HasArc(area.Hidden, parent) || area.IsRequired(parent, node) || !area.Allows(graph, node, parent) || turned.IsOnCycle(node))
            {
                break;
            }

            graph = turned;
        }

        return graph;
    }

    private Account Fitted(LocalDag graph, HiddenFit start, int steps)
    {
        HiddenFit fit = start.Refit(graph.HiddenFamilies, steps);
        return new(graph, fit, new LocalClimb(area, fit).Cost(graph));
    }

    // A fresh fit of the size that suits the graph.
    private Account Sized(LocalDag graph)
    {
        Account best = Fitted(graph, area.Model.Start(graph.Members), 2 * QuickSteps);
        for (Account last = best; last.Fit.Smaller() is { } smaller;)
        {
            last = Fitted(graph, smaller, QuickSteps);
            if (last.Cost > best.Cost && last.Fit.Size < best.Fit.Size - 1)
            {
                break;
            }

            best = Cheaper(best, last);
        }

        return best;
    }

    // Fresh arcs between the members, for the fit that there is.
    private Account Relinked(Account account) => Fitted(Climbed(account with { Graph = Untangled(account.Graph, account.Graph.Members, area.Hidden) }), account.Fit, FullSteps);

    private LocalDag Climbed(Account account) => new LocalClimb(area, account.Fit).From(account.Graph, Sorted.Union(area.Group, account.Graph.Members));

    // The arcs and the fit improve in turn.
    private Account Settled(Account account)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            LocalDag graph = Climbed(account);
            if (round > 0 && graph == account.Graph)
            {
                break;
            }

            account = Fitted(graph, account.Fit, FullSteps);
        }

        return account;
    }

    private Account Shrunk(Account account) =>
        account.Fit.Smaller() is { } smaller && Settled(Fitted(account.Graph, smaller, FullSteps)) is var next && next.Cost < account.Cost ? Shrunk(next) : account;

    // The fit leans on each member, so only a new fit shows whether one is needed.
    private Account WithoutIdleMembers(Account account)
    {
        foreach (int member in ByGain(account).Take(MostDoubted))
        {
            account = Cheaper(account, Settled(Fitted(account.Graph.Without(area.Hidden, member), account.Fit, FullSteps)));
        }

        return account;
    }
}
