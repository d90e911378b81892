using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>What one effect's events say of another kind. Evidence is in nats.</summary>
/// <param name="Link">What the kind gains beyond every other term, and beyond clocks and busy spells.</param>
internal sealed record TriggerEvidence(int Cause, int Effect, double Link)
{
    /// <summary>What it gains by coming first, beyond what it would by being near in either order.</summary>
    public double Order { get; init; }

    /// <summary>As <see cref="Link"/>, also beyond spells in which a unit logs more of everything.</summary>
    public double Particular { get; init; }

    /// <summary>The share of the effect's events that it accounts for.</summary>
    public double Share { get; init; }

    /// <summary>The median delay of those events in milliseconds, ties apart.</summary>
    public long Delay { get; init; }

    /// <summary>The part of <see cref="Share"/> that has the very timestamp of its cause.</summary>
    public double TiedShare { get; init; }
}

/// <summary>A term of a fitted rate, without its column.</summary>
/// <param name="Height">What one of the source's events adds to the rate within the window, per millisecond.</param>
internal sealed record FittedRise(EventSource Source, DelayWindow Window, double Height);

/// <summary>All that is kept of one effect's search.</summary>
/// <param name="Earlier">The kinds whose earlier events raise the rate.</param>
/// <param name="Tied">The other kinds that share its timestamps more than by chance. Particular leaves out what stronger ones explain.</param>
/// <param name="Terms">Those of the kinds in <paramref name="Earlier"/>, and of its own bursts.</param>
/// <param name="Ties">Those of the kinds in <paramref name="Tied"/>.</param>
/// <param name="BaseRate">The typical rate of the events that no term accounts for, per millisecond on one unit.</param>
internal sealed record EffectFindings(TriggerEvidence[] Earlier, TriggerEvidence[] Tied, FittedRise[] Terms, FittedRise[] Ties, double BaseRate);
