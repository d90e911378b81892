using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>Decides which columns are learned from as numbers: those that were binned unasked, and short scales whose order fits.</summary>
internal static class OrderedColumns
{
    // Categories are often coded 1, 2, 3. So in a table without other numbers, it takes a longer scale to leave the full tables.
    private const int FewestLevelsBesideNumbers = 3;
    private const int FewestLevelsAlone = 5;

    // A scale is judged by its ties to this many columns, those that it says most about.
    private const int Partners = 3;
    private const int Shortlisted = 16;

    // What a parameter costs, as a share of log(rows), beyond its gain by chance.
    private const double Margin = 0.125;

    private static readonly ConditionalWeakTable<CategoricalData, bool[]> ByData = [];

    /// <summary>For each variable, whether it is learned from as a number.</summary>
    public static bool[] Of(CategoricalData data, RunContext context) => ByData.GetValue(data, _ => Decide(data, context));

    private static bool[] Decide(CategoricalData data, RunContext context)
    {
        CategoricalColumn[] columns = data.SortedColumns;
        bool[] isNumber = Array.ConvertAll(columns, column => column.IsLearnedAsNumber);
        bool hasNumbers = isNumber.Contains(true);
        int[] scales = [.. Enumerable.Range(0, columns.Length).Where(index => columns[index].LevelNumbers?.Length >= FewestLevelsBesideNumbers)];
        int[] longScales = Array.FindAll(scales, index => columns[index].Levels.Count >= FewestLevelsAlone);
        if (!hasNumbers && longScales.Length == 0)
        {
            return isNumber;
        }

        Scores scores = Scores.For(data, context);
        var advantages = new double[columns.Length];
        context.For(scales.Length, index => advantages[scales[index]] = AdvantageOfOrder(scores, scales[index]));
        bool usesOrder = hasNumbers || longScales.Sum(scale => advantages[scale]) > 0;
        return [.. isNumber.Select((number, index) => number || (usesOrder && advantages[index] > 0))];
    }

    // How much better the scale's mean normal score at each of a partner's levels fits than their whole table does, net of costs.
    private static double AdvantageOfOrder(Scores scores, int scale)
    {
        IEnumerable<int> others = Enumerable.Range(0, scores.VariableCount).Where(other => other != scale);
        if (scores.IsWorthScreening)
        {
            float[] roughly = scores.Screen.Gains(scale, [], _ => (scores.Table.Levels(scale) - 1) / 2.0);
            others = others.OrderByDescending(other => roughly[other]).Take(Shortlisted);
        }

        double advantage = 0;
        foreach (int partner in others.OrderByDescending(Surplus).Take(Partners))
        {
            RowScope rows = scores.CompleteIn([scale, partner]);
            if (rows.Rows < RowScope.FewestRows)
            {
                continue;
            }

            double margin = Margin * Math.Log(rows.Rows);
            int steps = rows.Levels(partner) - 1;
            double byOrder = GainOfMeans(rows.CrossTable(scale, partner)) - (steps * (0.5 + margin));
            double byTable = rows.Information(scale, partner, []) - (ChanceFit.OfPair(rows, scale, partner, []) * (1 + (2 * margin)));
            advantage += Math.Max(0, byOrder) - Math.Max(0, byTable);
        }

        return advantage;

        double Surplus(int other)
        {
            RowScope rows = scores.CompleteIn([scale, other]);
            return rows.Information(scale, other, []) - ((rows.Levels(scale) - 1.0) * (rows.Levels(other) - 1) / 2);
        }
    }

    // The log-likelihood that the means gain, which cannot exceed what there is to know of the scale.
    private static double GainOfMeans(CrossCell[] cells)
    {
        IGrouping<int, CrossCell>[] levels = [.. cells.GroupBy(cell => cell.X)];
        double[] shares = Curves.MiddleShares([.. levels.Select(level => level.Sum(cell => cell.Count))]);
        Dictionary<int, double> scoreOf = levels.Select((level, index) => (level.Key, Curves.NormalScore(shares[index]))).ToDictionary();
        double rows = cells.Sum(cell => cell.Count);
        double mean = cells.Sum(cell => cell.Count * scoreOf[cell.X]) / rows;
        double total = cells.Sum(cell => cell.Count * Math.Pow(scoreOf[cell.X] - mean, 2));
        double between = cells.GroupBy(cell => cell.Y)
            .Sum(group => Math.Pow(group.Sum(cell => cell.Count * (scoreOf[cell.X] - mean)), 2) / group.Sum(cell => cell.Count));
        double entropy = -levels.Select(level => level.Sum(cell => cell.Count)).Sum(count => count * Math.Log(count / rows));
        return total > 0 ? Math.Min(entropy, -rows * Math.Log(1 - Math.Min(between / total, 1 - Factor.Ridge)) / 2) : 0;
    }
}
