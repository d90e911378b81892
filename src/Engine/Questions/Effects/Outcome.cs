using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Queries;

/// <summary>What is measured of the effect: a number's mean, or the rate of some of its values.</summary>
/// <param name="Name">Such as "yes" or "above 200". Null for a mean.</param>
/// <param name="Occurs">From a row's level and its number. Null for a mean.</param>
internal sealed record Outcome(string? Name, Func<string, double, bool>? Occurs)
{
    // Of two levels, one below this share is what users ask about. Else the later by name is, such as "yes" or 1.
    private const double RareShare = 1 / 3.0;

    // Of more levels it is the rarest, but not one below this share, of which little could be said.
    private const double StrayShare = 0.02;

    private static readonly (string Sign, string Words, Func<double, double, bool> Holds)[] Limits =
    [
        (">=", "at least", (value, limit) => value >= limit),
        ("<=", "at most", (value, limit) => value <= limit),
        (">", "above", (value, limit) => value > limit),
        ("<", "below", (value, limit) => value < limit),
    ];

    public bool IsRate => Occurs is not null;

    /// <param name="isNumber">The column is a number or an ordered scale.</param>
    public static Outcome Of(CategoricalColumn column, bool isNumber, IReadOnlyList<string> asked, int[]? weights)
    {
        if (asked.Count == 0)
        {
            return isNumber ? new(null, null) : OfLevel(column.Levels[UsualLevel(column, weights)]);
        }

        Outcome[] parts = [.. asked.Select(text => Parse(column, text)).DistinctBy(part => part.Name)];
        return new(EffectText.Either([.. parts.Select(part => part.Name!)]), (level, number) => Array.Exists(parts, part => part.Occurs!(level, number)));
    }

    /// <summary>The column as the response of a model.</summary>
    public StudyColumn In(CategoricalColumn column, int[]? weights)
    {
        if (Occurs is null)
        {
            return StudyColumn.OfNumbers(column, weights);
        }

        double[] byLevel = [.. column.Levels.Select((level, code) => Occurs(level, column.LevelNumbers?[code] ?? double.NaN) ? 1.0 : 0), double.NaN];
        var values = new double[column.Codes.Length];
        for (int row = 0; row < values.Length; row++)
        {
            int code = column.Codes[row];
            values[row] = column.Numbers is null || code == column.Levels.Count ? byLevel[code] : Occurs(column.Levels[code], column.Numbers[row]) ? 1 : 0;
        }

        return new(column.Name, values, ["no", "yes"]);
    }

    private static Outcome OfLevel(string wanted) => new(wanted, (level, _) => level == wanted);

    private static Outcome Parse(CategoricalColumn column, string text)
    {
        // A bin's name may look like a limit, and then means the same.
        if (Names.Find(column.Levels, text) is >= 0 and var level)
        {
            return OfLevel(column.Levels[level]);
        }

        if (column.Numbers is null && column.LevelNumbers is null)
        {
            return OfLevel(column.Levels[CauseLevels.Require(column, text)]);
        }

        (string sign, string words, Func<double, double, bool> holds) = Limits.FirstOrDefault(
            limit => text.TrimStart().StartsWith(limit.Sign, StringComparison.Ordinal), ("", "", (value, limit) => value == limit));
        bool isNumber = double.TryParse(text.TrimStart().AsSpan(sign.Length), NumberStyles.Float, CultureInfo.InvariantCulture, out double bound) && double.IsFinite(bound);
        return isNumber && (sign.Length > 0 || SeriesColumns.NumbersOf(column)!.Contains(bound))
            ? new(FormattableString.Invariant($"{words} {bound}").TrimStart(), (_, number) => holds(number, bound))
            : throw new CausalDiscoveryException(
                "InvalidOutcome",
                FaultKind.InvalidArgument,
                $"'{column.Name}' is a number, and never '{text}'. Give a limit in quotes, such as '>200' or '<=0.5', or leave {new Setting("Outcome")} out for its mean.");
    }

    private static int UsualLevel(CategoricalColumn column, int[]? weights)
    {
        double[] rows = CauseLevels.RowsOfLevels(column, weights);
        int[] levels = [.. Enumerable.Reverse(column.LevelsByName())];
        double total = rows.Sum();
        return levels.Length == 2
            ? levels.MinBy(level => rows[level] < RareShare * total ? 0 : 1)
            : levels.MinBy(level => rows[level] >= Math.Min(StrayShare * total, rows.Max()) ? rows[level] : total);
    }
}
