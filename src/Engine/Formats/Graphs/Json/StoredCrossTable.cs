using System.Text.Json;

namespace CausalDiscovery.Formats;

/// <summary>A cross-table as JSON holds it.</summary>
internal sealed record StoredCrossTable
{
    public required string From { get; init; }

    public required string To { get; init; }

    public required string[] FromLevels { get; init; }

    public required string[] ToLevels { get; init; }

    public required int[][] Counts { get; init; }

    public static StoredCrossTable Of(CrossTable table) =>
        new() { From = table.From, To = table.To, FromLevels = table.FromLevels, ToLevels = table.ToLevels, Counts = table.Counts };

    public CrossTable ToCrossTable()
    {
        bool fits = Counts.Length == FromLevels.Length && Array.TrueForAll(Counts, row => row.Length == ToLevels.Length);
        return fits
            ? new() { From = From, To = To, FromLevels = FromLevels, ToLevels = ToLevels, Counts = Counts }
            : throw new JsonException($"the cross-table of '{From}' and '{To}' does not fit its levels.");
    }
}
