using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>A column of the baseline and the incident's column of that name, whose values it puts in the baseline's terms.</summary>
/// <param name="BeforeRows">The stored rows to take, in order.</param>
internal sealed record ColumnPair(CategoricalColumn Before, int[] BeforeRows, CategoricalColumn After, int[] AfterRows)
{
    // Fewer whole numbers than this may be codes, and lose little as categories.
    private const int FewestLevelsOfScale = 6;
    private const string UnitPrefix = ", in ";

    public Metric ToMetric()
    {
        if (SeriesColumns.NumbersOf(Before) is not { } before)
        {
            return AsCategory();
        }

        string? unit = UnitOf(Before);
        double[] after = NumbersIn(unit);
        bool mayBeCodes = Before.LevelNumbers is { Length: > 1 and < FewestLevelsOfScale } codes
            && Array.TrueForAll(codes, double.IsInteger)
            && After.Numbers is null
            && after.Where(double.IsFinite).Except(codes).Count() <= 1;
        if (mayBeCodes && unit is null)
        {
            return AsCategory();
        }

        double[] values = new double[BeforeRows.Length + AfterRows.Length];
        for (int row = 0; row < values.Length; row++)
        {
            // Squares of the values must not overflow.
            double value = row < BeforeRows.Length ? before[BeforeRows[row]] : after[AfterRows[row - BeforeRows.Length]];
            values[row] = Math.Clamp(value, -1e100, 1e100);
        }

        return new(Before.Name, values, BeforeRows.Length)
        {
            Unit = IncidentReading.IsRate(Before) ? "a second" : unit,
            Words = WordsAmong(before, after),
        };
    }

    private static string? UnitOf(CategoricalColumn column)
    {
        int at = column.ReadAs.LastIndexOf(UnitPrefix, StringComparison.Ordinal);
        if (column.LevelNumbers is null)
        {
            return at < 0 ? null : column.ReadAs[(at + UnitPrefix.Length)..];
        }

        string[] units = [.. column.Levels.Select(level => !NumberText.TryParse(level, out _, out _) && QuantityText.TryParse(level, out Quantity quantity) ? quantity.Unit : null).OfType<string>()];
        return units.Length == 0 ? null : UnitScale.For(units, hasBareNumbers: false)?.Unit;
    }

    private static double Converted(double number, string? from, string? to) =>
        from is null || to is null || from == to || UnitScale.For([from, to], hasBareNumbers: false) is not { } scale
            ? number
            : UnitScale.Convert(number, scale.FactorOf(from) / scale.FactorOf(to));

    // A few rows with a word among them were read as labels, and may all be in another unit than the baseline's.
    private double[] NumbersIn(string? unit)
    {
        if (SeriesColumns.NumbersOf(After) is { } numbers)
        {
            string? own = UnitOf(After);
            return own is null || own == unit ? numbers : Array.ConvertAll(numbers, number => Converted(number, own, unit));
        }

        double[] byCode = [.. After.Levels.Select(Parse), double.NaN];
        return [.. Enumerable.Range(0, After.Codes.Length).Select(row => byCode[After.Codes[row]])];

        double Parse(string level) =>
            NumberText.TryParse(level, out double number, out _) ? number
            : QuantityText.TryParse(level, out Quantity quantity) ? Converted(quantity.Number, quantity.Unit, unit)
            : double.NaN;
    }

    private Metric AsCategory()
    {
        var levels = new LevelList(Before.Levels, Before.LevelNumbers);
        double blank = Before.Levels.Contains(ColumnTyper.MissingLevel) ? levels.PositionOf(ColumnTyper.MissingLevel) : double.NaN;
        double[] byCode = After.Numbers is null ? [.. After.Levels.Select(level => (double)levels.PositionOf(level)), blank] : [];
        IEnumerable<double> before = BeforeRows.Select(row => Before.Codes[row] < Before.Levels.Count ? Before.Codes[row] : double.NaN);
        double[] values = [.. before, .. AfterRows.Select(row => After.Numbers is null ? byCode[After.Codes[row]] : OfBinned(row))];
        return new(Before.Name, values, BeforeRows.Length, levels.ToArray());

        double OfBinned(int row) =>
            !double.IsNaN(After.Numbers[row]) ? levels.PositionOf(FormattableString.Invariant($"{After.Numbers[row]}"))
            : After.Codes[row] < After.Levels.Count ? levels.PositionOf(After.Levels[After.Codes[row]])
            : blank;
    }

    // Such as "timeout" among latencies, which a mean of the numbers would not show.
    private Metric? WordsAmong(double[] before, double[] after)
    {
        if (!Before.HasWordLevels && !After.HasWordLevels && (After.Numbers is not null || After.LevelNumbers is not null))
        {
            return null;
        }

        var words = new LevelList(["a number"], numbers: null);
        double[] values = [.. BeforeRows.Select(row => PositionOf(Before, before, row)), .. AfterRows.Select(row => PositionOf(After, after, row))];
        return words.ToArray() is { Length: > 1 } levels ? new(Before.Name, values, BeforeRows.Length, levels) : null;

        double PositionOf(CategoricalColumn column, double[] numbers, int row) =>
            !double.IsNaN(numbers[row]) ? 0
            : column.Codes[row] < column.Levels.Count ? words.PositionOf(column.Levels[column.Codes[row]])
            : double.NaN;
    }
}
