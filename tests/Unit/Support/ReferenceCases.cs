using System.Text.Json;

namespace CausalDiscovery.Tests;

/// <summary>The cases from public networks that the peers were run on, and their graphs in the reference folder.</summary>
internal static class ReferenceCases
{
    public static string Csv(string name) => $"{SuiteCases.OfNetwork(name)}.csv";

    public static CausalGraph PeerGraph(string name, string method)
    {
        string line = File.ReadLines(Path.Combine(Folders.Shared, "reference", "results.jsonl")).Single(line => line.Contains($"\"{name}\"", StringComparison.Ordinal));
        return CausalGraph.Parse(JsonDocument.Parse(line).RootElement.GetProperty("edges").GetProperty(method).EnumerateArray().Select(edge => edge.GetString()!));
    }
}
