using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>A graph of a neighbourhood with a hidden variable, its fit, and its cost.</summary>
internal sealed record Account(LocalDag Graph, HiddenFit Fit, double Cost);

/// <summary>Weighs the best graph of a neighbourhood that has a hidden variable against the best that has none.</summary>
internal sealed class GroupTrial
{
    private const int QuickSteps = 8;
    private const int FullSteps = 25;
    private const int MostRounds = 6;

    // The members whose arcs gain least are tried without them, and those that gain most are tried in the hidden variable's place.
    private const int MostTried = 3;

    private readonly LocalClimb _plainClimb;
    private readonly double _costIfDecided = double.PositiveInfinity;

    public GroupTrial(Neighbourhood area)
    {
        Area = area;
        _plainClimb = new(area, area.Model);
        Rival = _plainClimb.From(area.Learned, area.Group);
        Best = Search();
        if (Evidence > 0 && Members.Length >= DenseGroups.FewestMembers)
        {
            DropIdleMembers();
            ImproveRival();
            _costIfDecided = CostIfDecided();
        }
    }

    public Neighbourhood Area { get; }

    public Account Best { get; private set; }

    /// <summary>The best graph without a hidden variable.</summary>
    public LocalDag Rival { get; private set; }

    public int[] Members => Best.Graph.Members;

    public int[] Causes => Best.Graph.Parents(Area.Hidden);

    /// <summary>How much the hidden variable lowers the cost, in nats.</summary>
    public double Evidence => Math.Min(_plainClimb.Cost(Rival), _costIfDecided) - Best.Cost;

    private Account Search()
    {
        LocalDag graph = Untangled(Rival, Area.Group, Area.Hidden);
        Account best = Fitted(graph, Area.Model.Start(Area.Group), 2 * QuickSteps);
        for (Account last = best; last.Fit.Smaller() is { } smaller;)
        {
            last = Fitted(graph, smaller, QuickSteps);
            best = last.Cost < best.Cost ? last : best;
        }

        best = Settled(best);
        while (best.Fit.Smaller() is { } smaller && Settled(Fitted(best.Graph, smaller, FullSteps)) is var next && next.Cost < best.Cost)
        {
            best = next;
        }

        return best;
    }

    // One variable takes the place of the arcs within the group.
    private LocalDag Untangled(LocalDag graph, int[] group, int cause)
    {
        foreach (int member in group)
        {
            graph = graph.WithParents(member, Array.FindAll(graph.Parents(member), parent => !group.Contains(parent) || Area.IsRequired(parent, member)));
        }

        foreach (int member in group.Where(member => member != cause && Area.Allows(graph, cause, member)))
        {
            LocalDag next = graph.With(cause, member);
            graph = next.IsOnCycle(member) ? graph : next;
        }

        return graph;
    }

    private Account Fitted(LocalDag graph, HiddenFit start, int steps)
    {
        HiddenFit fit = start.Refit(graph.HiddenFamilies, steps);
        return new(graph, fit, new LocalClimb(Area, fit).Cost(graph));
    }

    // The arcs and the fit improve in turn.
    private Account Settled(Account account)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            LocalDag graph = new LocalClimb(Area, account.Fit).From(account.Graph, Sorted.Union(Area.Group, account.Graph.Members));
            if (round > 0 && graph == account.Graph)
            {
                break;
            }

            account = Fitted(graph, account.Fit, FullSteps);
        }

        return account;
    }

    // The fit leans on each member, so only a new fit shows whether one is needed.
    private void DropIdleMembers()
    {
        foreach (int member in ByGain().Take(MostTried))
        {
            if (Best.Graph.HasArc(Area.Hidden, member) && Settled(Fitted(Best.Graph.Without(Area.Hidden, member), Best.Fit, FullSteps)) is var next && next.Cost < Best.Cost)
            {
                Best = next;
            }
        }
    }

    // The search with the hidden variable may have found better arcs elsewhere, or a part that a measured variable can play.
    private void ImproveRival()
    {
        int[] group = Sorted.Union(Members, Causes);
        LocalDag bare = Members.Aggregate(Best.Graph.WithParents(Area.Hidden, []), (graph, member) => graph.Without(Area.Hidden, member));
        IEnumerable<LocalDag> standIns = ByGain().Reverse().Take(MostTried).Concat(Causes).Select(standIn => WithStandIn(bare, standIn));
        Rival = standIns.Append(bare).Append(Rival).Select(start => _plainClimb.From(start, group)).MinBy(_plainClimb.Cost)!;
    }

    // A few classes also pay where they merely sum up measured variables of many levels.
    private double CostIfDecided()
    {
        int[] group = Sorted.Union(Members, Causes);
        IEnumerable<int[]> telling = Area.Free.OrderBy(node => Best.Fit.Of(Area.Hidden, [node])).Take(2).Select(node => new[] { node });
        IEnumerable<HiddenFit> fits = telling.Concat(Causes.Length > 1 ? [Causes] : []).Select(Best.Fit.DecidedBy).OfType<HiddenFit>();
        return fits.Select(fit => new LocalClimb(Area, fit)).Select(climb => climb.Cost(climb.From(Best.Graph, group))).Append(double.PositiveInfinity).Min();
    }

    private LocalDag WithStandIn(LocalDag graph, int standIn)
    {
        IEnumerable<(int From, int To)> arcs = Members.Select(member => (standIn, member)).Concat(Causes.Select(cause => (cause, standIn)));
        foreach ((int from, int to) in arcs.Where(arc => arc.From != arc.To && Area.IsFree(arc.To) && Area.Allows(graph, arc.From, arc.To)))
        {
            LocalDag next = graph.Without(to, from).With(from, to);
            graph = next.IsOnCycle(to) ? graph : next;
        }

        return graph;
    }

    private IEnumerable<int> ByGain()
    {
        var climb = new LocalClimb(Area, Best.Fit);
        return [.. Members.OrderBy(member => climb.GainOf(Best.Graph, Area.Hidden, member))];
    }
}
