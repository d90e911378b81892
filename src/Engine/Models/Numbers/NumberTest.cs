using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>
/// Tests whether two variables' features are tied once the given variables are held fixed. The given ones get all their curves.
/// A tie that is left must also outlast <see cref="JointEffects"/>, since a sum of curves seldom holds them quite fixed.
/// </summary>
internal sealed class NumberTest(FeatureTable table)
{
    // Each tested number has at least this many curves, so that the test sees more than the score does.
    private const int FewestCurves = 3;

    // The given variables keep only their chosen features where all would leave fewer rows than this for each.
    private const int RowsPerFeature = 8;

    // A smaller surplus is not worth a second look.
    private const double LeastSurplus = 3;

    // A strong tie is looked at again on a sample, of a size that should leave it this surplus.
    private const double SurplusOfSample = 150;
    private const int FewestSampleRows = 2000;

    public Dependence Of(int x, int y, int[] given)
    {
        int[] variables = [.. given, Math.Min(x, y), Math.Max(x, y)];
        int[] rows = table.CompleteRows(variables);
        var layout = new TestLayout(table, variables, Features(variables, rows));
        Dependence plain = rows.Length == table.AllRows.Length ? layout.OnWholeTable() : layout.On(rows);
        double surplus = plain.Surplus(1);
        if (given.Length == 0 || surplus < LeastSurplus)
        {
            return plain;
        }

        double share = Math.Max(SurplusOfSample / surplus, (double)FewestSampleRows / plain.Rows);
        if (share < 0.5)
        {
            (Dependence before, Dependence after) = layout.WithJointEffects(Sample(rows, share));
            if (before.Surplus(1) > SurplusOfSample / 4 && after.Surplus(1) > before.Surplus(1) / 4)
            {
                return plain with { Information = plain.Chance + (surplus * Math.Min(1, after.Surplus(1) / before.Surplus(1))) };
            }
        }

        Dependence flexible = layout.WithJointEffects(rows).After;
        return flexible.Surplus(1) < surplus ? flexible : plain;
    }

    /// <summary>The same with the given variables' effects only added up.</summary>
    public Dependence Additive(int x, int y, int[] given)
    {
        int[] variables = [.. given, Math.Min(x, y), Math.Max(x, y)];
        int[] rows = table.CompleteRows(variables);
        var layout = new TestLayout(table, variables, Features(variables, rows));
        return rows.Length == table.AllRows.Length ? layout.OnWholeTable() : layout.On(rows);
    }

    private int[][] Features(int[] variables, int[] storedRows)
    {
        int[]? weights = table.Data.Weights;
        int rows = weights is null ? storedRows.Length : storedRows.Sum(row => weights[row]);
        bool hasRowsForAll = variables.Sum(variable => table.Variables[variable].FeatureCount) * RowsPerFeature <= rows;
        return [.. variables.Select((variable, place) =>
        {
            CodedVariable coded = table.Variables[variable];
            bool isTested = place >= variables.Length - 2;
            int first = !hasRowsForAll ? 0 : isTested ? Math.Min(coded.FeatureCount, coded.PlainFeatures + FewestCurves - 1) : coded.FeatureCount;
            return Enumerable.Range(0, first).Union(table.Chosen[variable]).ToArray();
        })];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Sample(int[] rows, double share)
    {
        uint[] lots = table.Lots;
        uint bound = (uint)(share * uint.MaxValue);
        List<int> drawn = [];
        foreach (int row in rows)
        {
            if (lots[row] < bound)
            {
                drawn.Add(row);
            }
        }

        return [.. drawn];
    }
}
