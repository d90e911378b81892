using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery;

/// <summary>How many rows have each pair of levels of two variables. Past <see cref="MostLevels"/>, the rarest levels are pooled.</summary>
internal sealed record CrossTable
{
    public const int MostLevels = 24;

    public required string From { get; init; }

    public required string To { get; init; }

    public required string[] FromLevels { get; init; }

    public required string[] ToLevels { get; init; }

    /// <summary>A row for each of <see cref="FromLevels"/>.</summary>
    public required int[][] Counts { get; init; }

    public static CrossTable Of(CategoricalData data, int x, int y)
    {
        CrossCell[] cells = Scores.For(data).CompleteIn([x, y]).CrossTable(x, y);
        (string[] fromLevels, int[] rowOf) = Pool(data.SortedColumns[x].Levels, cells, cell => cell.X);
        (string[] toLevels, int[] columnOf) = Pool(data.SortedColumns[y].Levels, cells, cell => cell.Y);
        int[][] counts = Array.ConvertAll(fromLevels, _ => new int[toLevels.Length]);
        Array.ForEach(cells, cell => counts[rowOf[cell.X]][columnOf[cell.Y]] += cell.Count);
        return new() { From = data.Variables[x], To = data.Variables[y], FromLevels = fromLevels, ToLevels = toLevels, Counts = counts };
    }

    private static (string[] Shown, int[] PlaceOf) Pool(IReadOnlyList<string> levels, CrossCell[] cells, Func<CrossCell, int> levelOf)
    {
        int[] all = [.. Enumerable.Range(0, levels.Count)];
        if (levels.Count <= MostLevels)
        {
            return ([.. levels], all);
        }

        var totals = new int[levels.Count];
        Array.ForEach(cells, cell => totals[levelOf(cell)] += cell.Count);
        int[] kept = [.. all.OrderByDescending(level => totals[level]).ThenBy(level => levels[level], StringComparer.Ordinal).Take(MostLevels - 1).Order()];
        return (
            [.. kept.Select(level => levels[level]), FormattableString.Invariant($"({levels.Count - kept.Length} rarer levels)")],
            Array.ConvertAll(all, level => Array.IndexOf(kept, level) is >= 0 and int place ? place : kept.Length));
    }
}
