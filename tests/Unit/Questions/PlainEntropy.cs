namespace CausalDiscovery.Tests.Evaluation;

/// <summary>Entropies by grouping rows, in nats a row: an answer from outside the engine.</summary>
internal static class PlainEntropy
{
    public static double Of(int[][] columns, IEnumerable<int> set, int[]? weights = null)
    {
        weights ??= Array.ConvertAll(columns[0], _ => 1);
        double total = weights.Sum();
        return Enumerable.Range(0, weights.Length)
            .GroupBy(row => set.Aggregate(0L, (cell, variable) => (cell * 8) + columns[variable][row]), row => weights[row])
            .Select(cell => cell.Sum() / total)
            .Sum(share => -share * Math.Log(share));
    }

    /// <summary>The paper's inclusion-exclusion formula.</summary>
    public static double Information(int[][] columns, int[] set, params int[] given) => -Enumerable.Range(0, 1 << set.Length)
        .Select(members => BruteForce.Members(members).Select(place => set[place]).ToArray())
        .Sum(part => Math.Pow(-1, part.Length) * Of(columns, [.. part, .. given]));
}
