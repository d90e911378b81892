namespace CausalDiscovery.Models;

/// <summary>A threshold in a cause, which lies between two of its numbers that occur.</summary>
internal readonly record struct Jump(double Below, double Above)
{
    public double Middle => (Below / 2) + (Above / 2);
}
