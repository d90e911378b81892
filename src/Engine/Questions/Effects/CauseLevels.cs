using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>What one cause is set to.</summary>
/// <param name="Value">A number, or the position of a level.</param>
/// <param name="Number">Null unless the level is a number.</param>
internal sealed record CauseLevel(string Text, double Value, double? Number);

/// <summary>Picks the levels or numbers that a cause is set to.</summary>
internal static class CauseLevels
{
    /// <summary>The shares of the rows below a number's usual settings.</summary>
    public static readonly double[] LowToHigh = [0.1, 0.25, 0.5, 0.75, 0.9];

    public static readonly double[] LowAndHigh = [0.1, 0.9];

    public static CauseLevel[] Usual(CategoricalColumn column, StudyColumn values, int[]? weights, double[] shares, int mostLevels, RunContext context)
    {
        if (!values.IsNumber)
        {
            double[] rows = RowsOfLevels(column, weights);
            if (rows.Length > mostLevels)
            {
                context.Warn($"'{column.Name}' has {rows.Length:N0} levels, and the {mostLevels} commonest are set. Name others with {EffectRemedies.Value}.");
            }

            return [.. column.LevelsByName().OrderByDescending(level => rows[level]).Take(mostLevels).Order().Select(level => AtLevel(column, level))];
        }

        Quantiles quantiles = QuantilesOf(values, weights);
        double[] numbers = [.. shares.Select(quantiles.At).Distinct()];

        // A number that is nearly always the same is set to that, and to what it typically is otherwise.
        if (numbers is [var usual])
        {
            Quantiles others = QuantilesOf(values with { Values = Array.ConvertAll(values.Values, value => value == usual ? double.NaN : value) }, weights);
            numbers = others.Total > 0 ? [.. new[] { usual, others.At(0.5) }.Order()] : numbers;
        }

        return [.. numbers.Select(number => Rounded(number, numbers, quantiles)).Distinct().Select(AtNumber)];
    }

    public static CauseLevel[] Chosen(CategoricalColumn column, StudyColumn values, IEnumerable<string> texts) =>
        [.. texts.Select(text => values.IsNumber ? AtNumber(Within(values, text)) : AtLevel(column, Require(column, text))).Distinct()];

    /// <summary>The position of a level that a user named.</summary>
    public static int Require(CategoricalColumn column, string text)
    {
        int level = Names.Find(column.Levels, text);
        level = level < 0 && column.LevelNumbers is { } numbers && NumberIn(text) is { } number ? Array.IndexOf(numbers, number) : level;
        return level >= 0 ? level : throw new CausalDiscoveryException(
            "UnknownLevel", FaultKind.NotFound, $"'{column.Name}' is never '{text}'. Its levels are {Names.List(column.Levels)}.");
    }

    public static double[] RowsOfLevels(CategoricalColumn column, int[]? weights)
    {
        var rows = new double[column.Levels.Count + 1];
        for (int row = 0; row < column.Codes.Length; row++)
        {
            rows[column.Codes[row]] += weights?[row] ?? 1;
        }

        return rows[..^1];
    }

    private static CauseLevel AtLevel(CategoricalColumn column, int level) => new(column.Levels[level], level, column.LevelNumbers?[level]);

    private static CauseLevel AtNumber(double number) => new((number + 0.0).ToString(CultureInfo.InvariantCulture), number, number);

    private static double? NumberIn(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static Quantiles QuantilesOf(StudyColumn values, int[]? weights) => new(
        Array.ConvertAll(values.Values, value => double.IsFinite(value) ? value : double.NaN),
        [.. values.Values.Select((_, row) => (double)(weights?[row] ?? 1))]);

    private static double Within(StudyColumn values, string text)
    {
        double lowest = values.Values.Where(double.IsFinite).Min();
        double highest = values.Values.Where(double.IsFinite).Max();
        return NumberIn(text) is { } number && number >= lowest && number <= highest ? number : throw new CausalDiscoveryException(
            "ValueOutOfRange",
            FaultKind.InvalidArgument,
            $"'{values.Name}' is a number from {lowest:G6} to {highest:G6}, so the rows cannot say what '{text}' would do. Give a number in that range.");
    }

    // To the first digit in which it differs from its neighbour, and one more.
    private static double Rounded(double number, double[] all, Quantiles quantiles)
    {
        double gap = all.Select(other => Math.Abs(other - number)).Where(away => away > 0).DefaultIfEmpty(1).Min();
        int place = (int)Math.Floor(Math.Log10(gap / 3));
        double rounded = double.Parse(FormattableString.Invariant($"{Math.Round(number / Math.Pow(10, place)):0}e{place}"), CultureInfo.InvariantCulture);
        return rounded >= quantiles.At(0) && rounded <= quantiles.At(1) ? rounded : number;
    }
}
