namespace CausalDiscovery.Queries;

/// <summary>The ways to change a question about root causes.</summary>
internal static class RootCauseRemedies
{
    public static readonly Setting Baseline = new("Baseline");
    public static readonly Setting Since = new("Since");
    public static readonly Setting Time = new("Time");
    public static readonly Setting Graph = new("Graph");
    public static readonly Setting Symptom = new("Symptom");
    public static readonly Remedy GiveTable = new("the table as the baseline, and the graph as RootCauseQuestion.Graph");
}
