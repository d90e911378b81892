namespace CausalDiscovery.Learning;

/// <summary>How much searching each effort buys.</summary>
internal sealed record SearchBudget(int FirstCandidates, int FewestRounds, int MostRounds, int Chains, int Sweeps)
{
    public static SearchBudget For(Effort effort) => effort switch
    {
        Effort.Low => new(6, 2, 3, 2, 20),
        Effort.High => new(16, 8, 24, 12, 100),
        _ => new(10, 4, 12, 4, 40),
    };
}
