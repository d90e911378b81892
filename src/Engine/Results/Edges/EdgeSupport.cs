using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>How sure an edge of a PAG is. The same pair's edge at an earlier stage carries it too, so that its PAG gets it without the data.</summary>
/// <param name="Link">The chance that the pair is linked.</param>
/// <param name="Direction">If it is, the chance that the marks hold. It is 1 where they claim nothing.</param>
/// <param name="FromMark">The mark that was judged at the edge's left variable.</param>
/// <param name="ToMark">The one at its right variable.</param>
internal sealed record EdgeSupport(double Link, double Direction, EdgeMark FromMark, EdgeMark ToMark)
{
    /// <summary>From this confidence on, a claim is stated as a fact.</summary>
    public const double Firm = 0.9;

    /// <summary>The confidence of a mark that was picked with no evidence.</summary>
    public const double CoinToss = 0.5;

    /// <summary>It rests on the shares of replicates alone, so measuring again replaces it.</summary>
    public bool IsFromReplicates { get; init; }

    /// <summary>A firm hidden cause of a group drives both ends, and accounts for their link.</summary>
    public bool IsThroughHiddenCause { get; init; }

    public EdgeSupport Flipped => this with { FromMark = ToMark, ToMark = FromMark };

    /// <summary>Two decimals, rounded down so that what shows as 0.90 is firm.</summary>
    public static double Rounded(double chance) => Math.Floor((chance * 100) + 1e-9) / 100;

    /// <summary>The chance that these marks hold. One that settles a circle, or differs from the judged one, is a guess.</summary>
    public double DirectionOf(EdgeMark from, EdgeMark to)
    {
        bool wereJudged = (from == FromMark || from == EdgeMark.Circle) && (to == ToMark || to == EdgeMark.Circle);
        return wereJudged ? Direction : Rounded(Direction * CoinToss);
    }
}
