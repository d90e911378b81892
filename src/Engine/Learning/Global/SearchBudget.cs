namespace CausalDiscovery.Learning;

/// <summary>How much searching each effort buys.</summary>
/// <param name="Climbs">Whether the search goes on from the best DAG to graphs with hidden causes and compact models.</param>
internal sealed record SearchBudget(int FirstCandidates, int FewestRounds, int MostRounds, int Chains, int Sweeps, bool Climbs = true)
{
    public static SearchBudget Sketch { get; } = new(6, 2, 3, 4, 30, Climbs: false);

    public static SearchBudget For(Effort effort) => effort switch
    {
        Effort.Low => new(6, 2, 3, 2, 20),
        Effort.High => new(16, 8, 24, 12, 100),
        _ => new(10, 4, 12, 4, 40),
    };
}
