using System.Text.Json.Nodes;

namespace CausalDiscovery.Tests;

/// <summary>Draws the log that ships as alarms.csv from the model beside it.</summary>
internal static class SampleLog
{
    public static SimulatedLog Draw(string modelPath)
    {
        JsonNode model = JsonNode.Parse(File.ReadAllText(modelPath))!;
        var log = new SimulatedLog((int)model["seed"]!, (int)model["hosts"]!, (double)model["days"]!) { Grain = 1, HostSpread = 0.5 };
        Dictionary<string, SimulatedLog.Kind> kinds = [];
        foreach (JsonNode given in model["kinds"]!.AsArray().OfType<JsonNode>())
        {
            SimulatedLog.Kind kind = log.Add((string)given["name"]!, Number(given, "count"));
            kind.IsHidden = (bool?)given["isHidden"] ?? false;
            kind.Rhythm = Number(given, "rhythm");
            kind.Repeats = Number(given, "repeats");
            kind.RepeatGap = Number(given, "repeatGap");
            kind.Period = Number(given, "period");
            kind.Offset = Number(given, "offset");
            kind.Jitter = Number(given, "jitter");
            kinds[kind.Name] = kind;
        }

        foreach (JsonNode given in model["triggers"]!.AsArray().OfType<JsonNode>())
        {
            double After(SimulatedLog.Event cause) => cause.Time + log.LogNormal(Number(given, "medianDelay"), Number(given, "spread"));

            kinds[(string)given["cause"]!].Triggers.Add(
                new(kinds[(string)given["effect"]!], Number(given, "chance"), After) { OnNeighbour = (bool?)given["onNeighbour"] ?? false });
        }

        return log;
    }

    /// <summary>The header, and then the events in order of time.</summary>
    public static IEnumerable<string> Lines(string modelPath)
    {
        string[] lines = [.. Draw(modelPath).Lines()];
        return lines[1..].Order(StringComparer.Ordinal).Prepend("Time,Host,Alarm");
    }

    private static double Number(JsonNode owner, string name) => (double?)owner[name] ?? 0;
}
