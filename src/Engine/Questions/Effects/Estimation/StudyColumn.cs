using CausalDiscovery.Data;

namespace CausalDiscovery.Queries;

/// <summary>A variable as an effect is worked out from it.</summary>
/// <param name="Values">For each stored row, a number or the position of a level. A blank is NaN, and a word among numbers is <see cref="Word"/>.</param>
/// <param name="Levels">Null for a number.</param>
internal sealed record StudyColumn(string Name, double[] Values, IReadOnlyList<string>? Levels)
{
    public const double Word = double.PositiveInfinity;

    // A positive number is taken by its logarithm if it is this skewed, and that takes away most of the skew.
    private const double LongTail = 1;
    private const double SkewLeft = 0.5;

    public bool IsNumber => Levels is null;

    /// <summary>It has a long upper tail, as latencies and sizes do, and such numbers act and are acted on by factors.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>It was fitted to another column, and is none of the user's.</summary>
    public bool IsDerived { get; init; }

    public static StudyColumn Of(CategoricalColumn column, int[]? weights) =>
        column.IsLearnedAsNumber ? OfNumbers(column, weights) : new(column.Name, SeriesColumns.Positions(column), column.Levels);

    public static StudyColumn OfNumbers(CategoricalColumn column, int[]? weights)
    {
        double[] values = SeriesColumns.NumbersOf(column)!;
        bool isPositive = true;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = column.Codes[row] == column.Levels.Count ? double.NaN : double.IsFinite(values[row]) ? values[row] : Word;
            isPositive &= !(values[row] <= 0);
        }

        double skew = isPositive ? Skew(values, weights) : 0;
        bool isLogarithmic = skew > LongTail && Math.Abs(Skew(Array.ConvertAll(values, Math.Log), weights)) < SkewLeft * skew;
        return new(column.Name, values, null) { IsLogarithmic = isLogarithmic };
    }

    /// <summary>A value as models take it, in which a blank is a level of its own, and NaN is any value of a number that is no number.</summary>
    public double Scaled(double value) =>
        double.IsFinite(value) ? (IsLogarithmic ? Math.Log(value) : value)
        : Levels?.Count ?? double.NaN;

    private static double Skew(double[] values, int[]? weights)
    {
        double rows = 0;
        double sum = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double weight = double.IsFinite(values[row]) ? weights?[row] ?? 1 : 0;
            rows += weight;
            sum += weight > 0 ? weight * values[row] : 0;
        }

        double squares = 0;
        double cubes = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double away = double.IsFinite(values[row]) ? values[row] - (sum / rows) : 0;
            squares += (weights?[row] ?? 1) * away * away;
            cubes += (weights?[row] ?? 1) * away * away * away;
        }

        return squares > 0 ? cubes / rows / Math.Pow(squares / rows, 1.5) : 0;
    }
}

/// <summary>The columns of one adjustment.</summary>
/// <param name="Response">The effect's number, or 1 where its outcome occurs and 0 where it does not.</param>
/// <param name="Weights">How many rows each stored row stands for.</param>
/// <param name="Blocks">Where rows are alike by unit or by time, each one's block. Only different blocks count as independent.</param>
internal sealed record StudyColumns(StudyColumn Response, StudyColumn[] Causes, StudyColumn[] Given, int[]? Weights, int[]? Blocks)
{
    /// <summary>Most of the given variables are earlier values of a few.</summary>
    public bool HasLags { get; init; }
}
