using CausalDiscovery.Graphs;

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
        return measured.EdgeSet.With(Describe);

        CausalEdge Describe(CausalEdge edge, Edge numbered)
        {
            CausalEdge claim = pag.EdgeSet.AllBetween(numbered.A, numbered.B).FirstOrDefault(other => other.Place == edge.Place) ?? edge;
            EdgeSupport support = Of(claim, measured.StabilityOptions!.Replicates, claim.Support is { IsFromReplicates: false } own ? own : null);
            return edge with { Support = claim.From == edge.From ? support : support.Flipped };
        }
    }
}
