namespace CausalDiscovery.Models;

/// <summary>What a fit must gain to count, in nats.</summary>
internal static class Bars
{
    /// <summary>About the gain that so many parameters reach by chance as seldom as one reaches the bar.</summary>
    public static double Raised(double bar, double parameters) => bar + ((parameters - 1) / 2) + (0.75 * Math.Sqrt(bar) * (Math.Sqrt(parameters) - 1)) + (Math.Log(parameters) / 2);
}
