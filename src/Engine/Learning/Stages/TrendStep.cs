namespace CausalDiscovery.Learning;

/// <summary>The last part of the global score step, which says which way each edge goes. Replicates do without it.</summary>
internal static class TrendStep
{
    public static CausalGraph Add(CausalGraph result, RunContext context) =>
        GraphTrends.Add(result, Discovery.ToPag(result, context with { OnWarning = null }).Structure, context);
}
