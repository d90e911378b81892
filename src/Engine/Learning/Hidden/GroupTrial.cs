using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Weighs the best graph of a neighbourhood that has a hidden variable against the best accounts that need none.</summary>
internal sealed class GroupTrial
{
    // So many measured variables are tried in the hidden one's place.
    private const int MostStandIns = 3;
    private const int MostDeciding = 2;

    private readonly LocalClimb _plainClimb;

    public GroupTrial(Neighbourhood area)
    {
        Area = area;
        _plainClimb = new(area, area.Model);
        Rival = _plainClimb.From(area.Learned, area.Group);
        var search = new AccountSearch(area, Rival, _plainClimb.Cost(Rival));
        Best = search.Run();
        Evidence = _plainClimb.Cost(Rival) - Best.Cost;

        // Each further rival is tried only while the hidden variable stands.
        if (Best.IsTestable && Evidence > 0)
        {
            Rival = BestPlainGraph(search.ByGain(Best).TakeLast(MostStandIns));
            Evidence = _plainClimb.Cost(Rival) - Best.Cost;
        }

        if (Best.Fit is ClassFit classes && Best.IsTestable && GroupConfidence.Of(this) > 0)
        {
            Evidence = Math.Min(Evidence - AdditiveRival.Saving(area, Rival, MembersAndCauses), CostIfDecided(classes) - Best.Cost);
        }
    }

    public Neighbourhood Area { get; }

    public Account Best { get; }

    /// <summary>The best graph without a hidden variable.</summary>
    public LocalDag Rival { get; }

    /// <summary>How much cheaper the hidden variable's account is than the best other one, in nats.</summary>
    public double Evidence { get; }

    public int[] Members => Best.Graph.Members;

    public int[] Causes => Best.Graph.Parents(Area.Hidden);

    public int[] MembersAndCauses => Sorted.Union(Members, Causes);

    // The search with the hidden variable may have found better arcs elsewhere, or a part that a measured variable can play.
    private LocalDag BestPlainGraph(IEnumerable<int> standIns)
    {
        LocalDag bare = Members.Aggregate(Best.Graph.WithParents(Area.Hidden, []), (graph, member) => graph.Without(Area.Hidden, member));
        IEnumerable<LocalDag> starts = standIns.Concat(Causes).Select(standIn => WithStandIn(bare, standIn)).Append(bare).Append(Rival);
        return starts.Select(start => _plainClimb.From(start, MembersAndCauses)).MinBy(_plainClimb.Cost)!;
    }

    private LocalDag WithStandIn(LocalDag graph, int standIn)
    {
        IEnumerable<(int From, int To)> arcs = Members.Select(member => (standIn, member)).Concat(Causes.Select(cause => (cause, standIn)));
        foreach ((int from, int to) in arcs.Where(arc => arc.From != arc.To && !Area.IsRequired(arc.From, arc.To) && Area.Allows(graph, arc.From, arc.To)))
        {
            LocalDag next = graph.Without(to, from).With(from, to);
            graph = next.IsOnCycle(to) ? graph : next;
        }

        return graph;
    }

    // A few classes also pay where they merely sum up measured variables of many levels.
    private double CostIfDecided(ClassFit fit)
    {
        IEnumerable<int[]> telling = Area.Free.OrderBy(node => fit.Of(Area.Hidden, [node])).Take(MostDeciding).Select(node => new[] { node });
        IEnumerable<LocalClimb> climbs = telling.Concat(Causes.Length > 1 ? [Causes] : []).Select(columns => new LocalClimb(Area, fit.DecidedBy(columns)));
        return climbs.Min(climb => climb.Cost(climb.From(Best.Graph, MembersAndCauses)));
    }
}
