namespace CausalDiscovery.Learning;

/// <summary>
/// What a log's clear links say of its faint ones. Chance spreads its links over all delays alike,
/// and true ones tend to have the delays that the clear ones have.
/// </summary>
internal sealed class LogHabits(IEnumerable<TriggerEvidence> ordered)
{
    private const double Clear = 15;

    // Until there are more clear links than this, they count for less than an even spread.
    private const double EvenLinks = 5;

    // Delays are alike within this factor, and a log's range of delays holds about this many such groups.
    private const double AlikeWithin = 4;
    private const double GroupsOfDelays = 4;

    private readonly TriggerEvidence[] _clear = [.. ordered.Where(evidence => evidence.Link >= Clear)];

    /// <summary>How much likelier than the average such a link is, in nats. A link is no evidence for itself.</summary>
    public double LogOdds(TriggerEvidence link)
    {
        TriggerEvidence[] others = Array.FindAll(_clear, other => (other.Cause, other.Effect) != (link.Cause, link.Effect));
        int alike = others.Count(other => other.Delay <= AlikeWithin * link.Delay && link.Delay <= AlikeWithin * other.Delay);
        return Math.Log(((GroupsOfDelays * alike) + EvenLinks) / (others.Length + EvenLinks));
    }
}
