using System.IO.Enumeration;

namespace CausalDiscovery.Data;

internal enum ColumnKind
{
    Detected,
    Categorical,
    Continuous,
    Count,
    Label,
    Unwanted,
}

/// <summary>What the user asked for one column.</summary>
internal sealed record ColumnRole(ColumnKind Kind, double[]? Cuts = null);

/// <summary>Applies the options that name columns. A column's own name outranks a pattern that it matches.</summary>
internal static class ColumnChoices
{
    private const int ByPattern = 1;
    private const int ByName = 2;

    /// <summary>Refuses options that are wrong whatever the table.</summary>
    public static void Validate(ImportOptions options)
    {
        if (options.Bins is < 2 or > TableLimits.Bins)
        {
            throw TableFaults.Argument("InvalidBins", $"{ImportSettings.Bins} is {options.Bins}. Give a number from 2 to {TableLimits.Bins}.");
        }

        if (options.DecimalSeparator is not (null or '.' or ','))
        {
            throw TableFaults.Argument("InvalidDecimalSeparator", $"{ImportSettings.DecimalSeparator} is '{options.DecimalSeparator}'. Give '.' or ','.");
        }

        if (options.Cuts is not null)
        {
            ValidateCuts(options.Cuts);
        }
    }

    /// <summary>Refuses a name or pattern that stands for no column.</summary>
    public static void RequireKnown(ColumnOptions options, IReadOnlyList<string> names)
    {
        foreach (IEnumerable<string>? patterns in new[] { options.Column, options.ExcludeColumn, options.Categorical, options.Continuous, options.Cuts?.Keys })
        {
            foreach (string pattern in patterns ?? [])
            {
                Names.Match(names, pattern, "column");
            }
        }

        if (options.CountColumn is not null)
        {
            Names.Require(names, options.CountColumn, "column");
        }

        foreach (string pattern in options.Events?.Columns ?? [])
        {
            Names.Match(names, pattern, "column");
        }
    }

    public static ColumnRole RoleOf(ColumnOptions options, IReadOnlyList<string> names, int column)
    {
        if (options.CountColumn is not null && Rank(options.CountColumn, names, column) == ByName)
        {
            return new(ColumnKind.Count);
        }

        if (options.Events is { } events)
        {
            bool isTime = Rank(events.Times, names, column) > 0;
            return !isTime && Rank(events.Labels, names, column) > 0 ? new(ColumnKind.Label)
                : new(isTime || events.MayHoldTimes(names[column]) ? ColumnKind.Detected : ColumnKind.Unwanted);
        }

        if (Rank(options.ExcludeColumn, names, column) > 0 || (options.Column is not null && Rank(options.Column, names, column) == 0))
        {
            return new(ColumnKind.Unwanted);
        }

        int categorical = Rank(options.Categorical, names, column);
        int cut = Rank(options.Cuts?.Keys, names, column);
        int continuous = Math.Max(cut, Rank(options.Continuous, names, column));
        if (categorical == continuous)
        {
            return categorical == 0
                ? new(ColumnKind.Detected)
                : throw TableFaults.Argument("ConflictingColumnOptions", $"Column '{names[column]}' is named by {ImportSettings.Categorical}, and also by {ImportSettings.Continuous} or {ImportSettings.Cuts}. Name it in one of them.");
        }

        return categorical > continuous ? new(ColumnKind.Categorical) : new(ColumnKind.Continuous, cut == 0 ? null : CutsOf(options.Cuts!, names, column, cut));
    }

    /// <summary>The chosen columns of a table that has been read. No other option can apply to it any more.</summary>
    public static CategoricalData Select(CategoricalData data, ImportOptions options)
    {
        if (options with { Column = null, ExcludeColumn = null, MayBeSeries = false, WarnsOfTwinsLater = false, Events = null } != new ImportOptions())
        {
            throw TableFaults.Argument("AlreadyImported", $"The data has been read already, so only {ImportSettings.Column} and {ImportSettings.ExcludeColumn} apply to it. Give the other options where it is imported.");
        }

        if (options.Column is null && options.ExcludeColumn is null)
        {
            return data;
        }

        string[] names = [.. data.Columns.Select(column => column.Name)];
        RequireKnown(options.Columns, names);
        CategoricalColumn[] chosen = [.. data.Columns.Where((_, i) => RoleOf(options.Columns, names, i).Kind != ColumnKind.Unwanted)];
        return chosen.Length > 0
            ? data.WithColumns(chosen)
            : throw TableFaults.Data("NoColumns", $"No column of the data is left to use. Check {ImportSettings.Column} and {ImportSettings.ExcludeColumn}.");
    }

    private static void ValidateCuts(IReadOnlyDictionary<string, IReadOnlyList<double>> cuts)
    {
        foreach ((string name, IReadOnlyList<double> boundaries) in cuts)
        {
            if (boundaries.Count(double.IsFinite) is 0 or >= TableLimits.Bins || boundaries.Any(double.IsNaN))
            {
                throw TableFaults.Argument("InvalidCuts", $"The cuts for '{name}' must be 1 to {TableLimits.Bins - 1} numbers, as in {ImportSettings.ExampleCuts}.");
            }
        }
    }

    private static double[] CutsOf(IReadOnlyDictionary<string, IReadOnlyList<double>> cuts, IReadOnlyList<string> names, int column, int rank)
    {
        string[] keys = [.. cuts.Keys.Where(key => Rank(key, names, column) == rank).Order(StringComparer.Ordinal)];
        return keys.Length == 1
            ? [.. cuts[keys[0]].Where(double.IsFinite).Distinct().Order()]
            : throw TableFaults.Argument("ConflictingColumnOptions", $"Column '{names[column]}' gets cuts from each of {Names.List(keys)}. Give it one set of cuts.");
    }

    private static int Rank(IEnumerable<string>? patterns, IReadOnlyList<string> names, int column)
    {
        int rank = 0;
        foreach (string pattern in patterns ?? [])
        {
            rank = Math.Max(rank, Rank(pattern, names, column));
        }

        return rank;
    }

    private static int Rank(string pattern, IReadOnlyList<string> names, int column)
    {
        if (string.Equals(pattern, names[column], StringComparison.OrdinalIgnoreCase))
        {
            return Names.Find(names, pattern) == column ? ByName : 0;
        }

        bool matches = pattern.AsSpan().ContainsAny('*', '?')
            && FileSystemName.MatchesSimpleExpression(pattern.Replace("\\", "\\\\", StringComparison.Ordinal), names[column]);
        return matches && Names.Find(names, pattern) < 0 ? ByPattern : 0;
    }
}
