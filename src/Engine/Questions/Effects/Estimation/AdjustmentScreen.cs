using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>Picks, from many adjustments, those that give the lowest and the highest answers. A straight fit of each needs only one pass over the rows for all.</summary>
internal static class AdjustmentScreen
{
    public const int MostChosen = 4;

    private const double NearlyWhole = 0.95;
    private const int MostLevels = 8;
    private const double Ridge = 0.5;

    /// <param name="columns">With all the causes, and all that any adjustment gives.</param>
    /// <param name="places">For each adjustment, the positions of its causes and given variables among those.</param>
    /// <returns>Positions in <paramref name="places"/>.</returns>
    public static IEnumerable<int> Extremes(StudyColumns columns, int[][] places, double[][] settings, RunContext context)
    {
        var rows = new StudyRows(columns, keepsBlanks: true);
        if (rows.FitTotal == 0)
        {
            return [0];
        }

        FeatureBasis basis = FeatureBasis.Plain(rows, FeatureBasis.QuantilesOf(rows, rows.Sample(rows.Response)), MostLevels);
        double[][] products = basis.Products(rows.FitWeights, context);
        double mean = rows.MeanOf(rows.Response);
        double[] withResponse = basis.Sums([.. rows.FitWeights.Zip(rows.Response, (weight, value) => weight * (value - mean))]);
        double[][] wanted = Array.ConvertAll(settings, setting => basis.Sums(rows.Weights, [.. setting.Select((value, cause) => rows.Predictors[cause].Scaled(value))]));
        double[][] answers = Array.ConvertAll(places, Answers);
        return Widest(answers);

        double[] Answers(int[] own)
        {
            context.ThrowIfCancelled();
            int[] features = [0, .. own.SelectMany(place => Enumerable.Range(basis.Blocks[place].Start, basis.Blocks[place].Size))];
            double[][] ownProducts = Array.ConvertAll(features, feature => Pick(products[feature]));
            double[] slopes = SweptMatrix.Inverted(ownProducts, Array.ConvertAll(features, _ => Ridge)).Solve(Pick(withResponse));
            return Array.ConvertAll(wanted, sums => VectorMath.Dot(Pick(sums), slopes));

            double[] Pick(double[] values) => Array.ConvertAll(features, feature => values[feature]);
        }
    }

    // The two that lie furthest apart, and then each that widens the ranges most, until they are nearly whole.
    private static List<int> Widest(double[][] answers)
    {
        int[] all = [.. Enumerable.Range(0, answers.Length)];
        double whole = Width(all);
        List<int> chosen = [all.MaxBy(one => all.Max(other => Width([one, other])))];
        while (chosen.Count < MostChosen && Width(chosen) < NearlyWhole * whole)
        {
            chosen.Add(all.MaxBy(next => Width([.. chosen, next])));
        }

        return chosen;

        double Width(IReadOnlyList<int> some) =>
            Enumerable.Range(0, answers[0].Length).Sum(setting => some.Max(index => answers[index][setting]) - some.Min(index => answers[index][setting]));
    }
}
