namespace CausalDiscovery.Models;

/// <summary>How strongly two variables are tied, given some others.</summary>
/// <param name="Information">The log-likelihood that the tie gains, in nats times rows.</param>
/// <param name="Chance">What it would gain on average if there were no tie. That is about half its degrees of freedom.</param>
/// <param name="Rows">The rows that it was measured on.</param>
internal readonly record struct Dependence(double Information, double Chance, int Rows)
{
    /// <summary>The information that chance does not explain, where so many rows count as one.</summary>
    public double Surplus(double dispersion) => (Information / dispersion) - Chance;
}
