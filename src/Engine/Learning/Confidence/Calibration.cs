namespace CausalDiscovery.Learning;

/// <summary>
/// Turns what was measured of an edge into chances. Each is a logistic regression, fitted to edges that were learned from simulated tables,
/// where the truth is known. docs/confidence.md names those tables, and docs/benchmarks.md shows how the chances hold on others.
/// </summary>
internal static class Calibration
{
    /// <summary>The most that is said of a claim that was not fully checked. It is just short of firm.</summary>
    public const double Unchecked = 0.85;

    /// <summary>The most that is said of anything learned from rows.</summary>
    public const double Highest = 0.99;

    // Past so many nats, more evidence does not make a claim any likelier: what is left is the chance that the model is wrong.
    private const double Overwhelming = 300;
    private const double OverwhelmingTie = 3000;
    private const double OverwhelmingAgainstHidden = 30;
    private const double OverwhelmingWitnessOfHidden = 10;

    // Between categories a hidden cause has passed a cautious test of its own. With numbers it has only the plain score.
    private const double DiscountOfHiddenWithNumbers = 8;

    /// <summary>The chance that the pair is linked.</summary>
    public static double Link(EdgeFacts facts) => Chance(
        0.64
        + (0.34 * Log(facts.WithoutIt))
        + (0.59 * Log(facts.Tie, OverwhelmingTie))
        - (0.78 * Log(facts.Chance))
        - (1.22 * Math.Min(facts.Triangles, 1))
        + (2.6 * SoundnessOfNumbers(facts)));

    /// <summary>If it is, the chance that the variable at the arrowhead does not cause the other. Both the score and a witness must say so.</summary>
    public static double Arrowhead(EdgeFacts facts) => Chance(
        1.43
        + (1.03 * Log(Math.Min(facts.Turned, facts.HeadWitness)))
        - (0.36 * Log(facts.Chance))
        - (0.34 * Math.Min(facts.Triangles, 2))
        + (2.5 * SoundnessOfNumbers(facts)));

    /// <summary>If that holds too, the chance that the variable at the tail causes the other, and that no hidden cause links them instead.</summary>
    public static double Tail(EdgeFacts facts) => Chance(
        1.28
        + (0.44 * Log(facts.TailWitness))
        + (0.6 * Log(facts.AsHiddenCause, OverwhelmingAgainstHidden))
        - (1.74 * Math.Min(facts.Triangles, 1))
        + (2.7 * SoundnessOfNumbers(facts)));

    /// <summary>If the pair is linked, the chance that neither causes the other.</summary>
    public static double HiddenCause(EdgeFacts facts)
    {
        double margin = facts.Turned / (facts.HasNumber ? DiscountOfHiddenWithNumbers : 1);
        double evidence = Log(margin, OverwhelmingAgainstHidden) + Log(facts.HeadWitness, OverwhelmingWitnessOfHidden);
        return Chance(-1.95 + (1.3 * evidence) - (4 * Math.Min(facts.Triangles, 1)));
    }

    // Numbers say more than categories do, but only where their models fit the table.
    private static double SoundnessOfNumbers(EdgeFacts facts) => facts.HasNumber ? facts.Soundness : 0;

    private static double Log(double nats, double most = Overwhelming) => Math.Log(1 + Math.Clamp(nats, 0, most));

    private static double Chance(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
