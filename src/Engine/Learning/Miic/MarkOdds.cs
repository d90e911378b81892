namespace CausalDiscovery.Learning;

/// <summary>The log-odds that an unshielded triple X - Z - Y gives to its marks.</summary>
/// <remarks>
/// The paper only outlines MIIC's orientation, for which it cites Affeldt and Isambert (2015) and Verny et al. (2017).
/// Both formulas follow from one premise: the triple's three-point information w, in nats times rows, is the log-likelihood ratio
/// of "Z is no collider" to "Z is a collider". They are arranged so that no exponential can overflow.
/// </remarks>
internal static class MarkOdds
{
    /// <summary>For an arrowhead at Z on either edge, where w is negative and nothing else is known.</summary>
    /// <remarks>
    /// Of the four ways to mark Z, the collider has likelihood 1 and the three others have exp(w). An arrowhead on a given edge
    /// is in the collider and in one other, and a tail is in two, so the odds are (1 + exp(w)) / (2 exp(w)).
    /// </remarks>
    public static double OfCollider(double weight) => -weight - Math.Log(2) + Math.Log(1 + Math.Exp(weight));

    /// <summary>
    /// For the mark at Z that an arrowhead on the other edge implies: an arrowhead too where w is negative, else a tail.
    /// </summary>
    /// <param name="arrowhead">The log-odds h of that arrowhead.</param>
    /// <remarks>
    /// The mark follows if the arrowhead is true and the sign of w is too, which has the probability
    /// p = 1 / ((1 + exp(-h)) (1 + exp(-|w|))). Then log(p / (1 - p)) = -log(exp(-h) + exp(-|w|) + exp(-h - |w|)),
    /// and the lesser of h and |w| is taken out of the logarithm.
    /// </remarks>
    public static double Induced(double weight, double arrowhead)
    {
        double least = Math.Min(Math.Abs(weight), arrowhead);
        double most = Math.Max(Math.Abs(weight), arrowhead);
        return least - Math.Log(1 + Math.Exp(least - most) + Math.Exp(-most));
    }

    public static double ToProbability(double logOdds) => 1 / (1 + Math.Exp(-logOdds));
}
