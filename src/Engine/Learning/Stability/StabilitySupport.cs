using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Turns the shares of replicates into a confidence.</summary>
internal static class StabilitySupport
{
    // Half the rows find less than all do, so a confidence from the search is lowered only where it is over this many times its share.
    private const double Allowance = 2;

    /// <summary>The confidence of a PAG's edge that has its shares.</summary>
    /// <param name="own">What the search made of the edge, if its method gives a confidence.</param>
    public static EdgeSupport Of(CausalEdge edge, int replicates, EdgeSupport? own = null)
    {
        double linked = edge.Stability!.Value;
        double agreeing = edge.ClaimStability!.Value;
        if (own is not null)
        {
            double link = Math.Min(own.Link, Allowance * linked);
            double whole = Math.Min(own.Link * own.Direction, Allowance * agreeing);
            double direction = edge.ClaimsDirection && link > 0 ? Math.Min(own.Direction, whole / link) : own.Direction;
            return own with { Link = EdgeSupport.Rounded(link), Direction = EdgeSupport.Rounded(direction) };
        }

        // Laplace's rule of succession, so that a handful of replicates make nothing firm.
        double chanceOfLink = ((linked * replicates) + 1) / (replicates + 2);
        double chanceOfClaim = ((agreeing * replicates) + 1) / (replicates + 2);
        return new(EdgeSupport.Rounded(chanceOfLink), EdgeSupport.Rounded(chanceOfClaim / chanceOfLink), edge.FromMark, edge.ToMark)
        {
            IsFromReplicates = true,
        };
    }

    /// <summary>Gives each edge of a measured graph the confidence of its pair's edge in the PAG.</summary>
    public static EdgeSet Add(CausalGraph measured, RunContext context)
    {
        bool isSkeleton = measured is { Stage: GraphStage.Miic, Options.NoOrientation: true };
        CausalGraph pag = isSkeleton ? measured : Discovery.ToPag(measured, context with { OnWarning = null });
        var witnesses = new Lazy<Witnesses?>(() => WitnessesOf(pag, context));
        IReadOnlyList<string> unsettled = [.. measured.History().SelectMany(stage => stage.Origin.Unsettled)];

        // The edges are described now, since that reads rows and must heed cancellation.
        return WithSupports(measured.EdgeSet, measured.Edges.ToDictionary(edge => edge.Place, edge => SupportOf(edge, measured.Numbered(edge))));

        EdgeSupport SupportOf(CausalEdge edge, Edge numbered)
        {
            CausalEdge claim = pag.EdgeSet.AllBetween(numbered.A, numbered.B).FirstOrDefault(other => other.Place == edge.Place) ?? edge;
            EdgeSupport support = Of(claim, measured.StabilityOptions!.Replicates, claim.Support is { IsFromReplicates: false } own ? own : null);
            support = support.IsFromReplicates ? Checked(support, claim) : support;
            return claim.From == edge.From ? support : support.Flipped;
        }

        // Replicates agree on what a wrong model or a cap makes of the rows, so their shares alone make no arrow firm.
        EdgeSupport Checked(EdgeSupport support, CausalEdge claim)
        {
            bool isUnsettled = unsettled.Contains(claim.From) || unsettled.Contains(claim.To);
            bool lacksWitness = support.Direction > Calibration.Unchecked && witnesses.Value?.Vouches(pag.Numbered(claim)) == false;
            return support with
            {
                Link = isUnsettled ? Math.Min(support.Link, Calibration.Unchecked) : support.Link,
                Direction = lacksWitness ? Calibration.Unchecked : support.Direction,
            };
        }
    }

    private static EdgeSet WithSupports(EdgeSet edges, Dictionary<EdgePlace, EdgeSupport> supports) =>
        edges.With((edge, _) => edge with { Support = supports[edge.Place] });

    // Null for a graph with time, in which the past speaks for the arrows.
    private static Witnesses? WitnessesOf(CausalGraph pag, RunContext context) =>
        pag is { HasTime: false, Data: { } data } && AncestralForm.MemberOf(pag, context) is { } member
            ? new(pag.Structure, member, ModelKind.For(data, context), Constraints.Of(pag.Knowledge, pag.Variables), dispersion: 1, context)
            : null;
}
