namespace CausalDiscovery.Models;

/// <summary>A variable so many steps before an effect.</summary>
/// <param name="Span">Above 0, it is the variable's running average up to that step. Only an effect's own past is taken so.</param>
internal readonly record struct LagTerm(int Variable, int Lag, int Span = 0) : IComparable<LagTerm>
{
    public int CompareTo(LagTerm other) => (Variable, Lag, Span).CompareTo((other.Variable, other.Lag, other.Span));
}

/// <summary>A term as it enters a fit.</summary>
/// <param name="Width">How many of its variable's features it has.</param>
/// <param name="Dispersion">How many rows count as one for it.</param>
internal readonly record struct FittedTerm(LagTerm Term, int Width, double Dispersion = 1);
