using System.Diagnostics;
using System.Text.Json;

namespace CausalDiscovery.Tests;

/// <summary>The cases that the peers were run on. The reference folder's own script writes them, which takes Python.</summary>
internal static class ReferenceCases
{
    private static readonly string Folder = Path.Combine(Folders.Root, "out", "test-cases");
    private static readonly object Writing = new();

    public static string? SkipReason { get; } = Folders.SkipWithoutShared ?? (HasPython() ? null : "Writing the reference cases takes python3, which is absent.");

    public static string Csv(string name)
    {
        string path = Path.Combine(Folder, $"{name}.csv");
        lock (Writing)
        {
            if (!File.Exists(path))
            {
                using var python = Process.Start("python3", ["-B", Path.Combine(Folders.Shared, "tools", "make_case.py"), Folder, name]);
                python.WaitForExit();
            }
        }

        return path;
    }

    public static CausalGraph PeerGraph(string name, string method)
    {
        string line = File.ReadLines(Path.Combine(Folders.Shared, "reference", "results.jsonl")).Single(line => line.Contains($"\"{name}\"", StringComparison.Ordinal));
        return CausalGraph.Parse(JsonDocument.Parse(line).RootElement.GetProperty("edges").GetProperty(method).EnumerateArray().Select(edge => edge.GetString()!));
    }

    private static bool HasPython() => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "python3")));
}

public sealed class CaseFactAttribute : FactAttribute
{
    public CaseFactAttribute() => Skip = ReferenceCases.SkipReason;
}

public sealed class CaseTheoryAttribute : TheoryAttribute
{
    public CaseTheoryAttribute() => Skip = ReferenceCases.SkipReason;
}
