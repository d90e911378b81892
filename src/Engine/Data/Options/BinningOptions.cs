namespace CausalDiscovery.Data;

/// <summary>The part of <see cref="ImportOptions"/> that says how bins are chosen for the columns that have no cuts of their own.</summary>
internal sealed record BinningOptions
{
    public int? Bins { get; init; }

    public Discretization? Discretization { get; init; }

    /// <summary>The user has said how to bin.</summary>
    public bool AreGiven => Bins is not null || Discretization is not null;
}
