using System.Runtime.CompilerServices;

namespace CausalDiscovery.Learning;

/// <summary>A variable that explains part of a pair's information: an A of the paper's equation 13. The default stands for none.</summary>
/// <param name="TieBreak">The information that it shares with the two, which decides between equal ranks.</param>
internal readonly record struct Contributor(double Rank, double TieBreak, int Node)
{
    /// <summary>Given it, the pair has no information left.</summary>
    public bool Separates { get; init; }

    /// <summary>The rank is only the first, roughest bound.</summary>
    public bool IsRough { get; init; }

    public bool Exists => Rank > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(in Contributor other)
    {
        if (Rank != other.Rank)
        {
            return Rank > other.Rank;
        }

        if (!Exists)
        {
            return false;
        }

        return TieBreak != other.TieBreak ? TieBreak > other.TieBreak : Node < other.Node;
    }
}
