using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>Scores and tests by a variable's <see cref="CompactModel"/>. Each fit takes many passes over the rows, so its misfit is kept.</summary>
internal sealed class CompactScore(Scores scores)
{
    // The table is exact and treats equivalent graphs alike, so it gives way only to a clear gain.
    private const double Surcharge = 4;

    private readonly Lazy<SetMemo> _misfits = new(() => new());

    /// <summary>What X says of Y in Y's compact model, beyond the given variables.</summary>
    public Dependence Test(int x, int y, int[] given)
    {
        RowScope rows = scores.CompleteIn(given, x, y);
        double chance = ChanceFit.OfPair(rows, x, y, []);
        if (rows.Rows == scores.Table.RowCount)
        {
            return new(Misfit(y, given) - Misfit(y, Sorted.With(given, x)), chance, rows.Rows);
        }

        var seen = LevelCombinations.Of(scores.Table, [.. given, x, y]);
        double without = CompactModel.Best(scores.Table, y, given, seen).Misfit;
        double with = CompactModel.Best(scores.Table, y, [.. given, x], seen).Misfit;
        return new(without - with, chance, rows.Rows);
    }

    /// <summary>In the units of the full table's score. Each parent pays what it would as the only one.</summary>
    public double Family(int node, int[] parents, AveragedCost cost, double dispersion)
    {
        double alone = cost.Of([node]);
        double sum = Surcharge + alone + (Misfit(node, parents) / dispersion);
        foreach (int parent in parents)
        {
            sum += cost.Of([Math.Min(node, parent), Math.Max(node, parent)]) - cost.Of([parent]) - alone;
        }

        return sum;
    }

    private double Misfit(int node, int[] parents)
    {
        SetKey key = scores.KeyOf(parents).Scrambled + scores.KeyOf(node);
        return _misfits.Value.Recall(key) ?? _misfits.Value.Remember(key, CompactModel.Best(scores.Table, node, parents).Misfit);
    }
}
