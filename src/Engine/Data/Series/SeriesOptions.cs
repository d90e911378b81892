namespace CausalDiscovery.Data;

/// <summary>How the values that fall in one step become one.</summary>
public enum Aggregate
{
    /// <summary>The mean of numbers. This is their default.</summary>
    Mean,

    /// <summary>The median of numbers.</summary>
    Median,

    /// <summary>The sum of numbers.</summary>
    Sum,

    /// <summary>The least number.</summary>
    Minimum,

    /// <summary>The greatest number.</summary>
    Maximum,

    /// <summary>The latest value.</summary>
    Last,

    /// <summary>The value that the step has most often. This is the default for categories.</summary>
    Commonest,

    /// <summary>The value that is rarest in the whole column. This is the default for a category that is nearly always the same.</summary>
    Rarest,
}

/// <summary>How a date such as 01/02/2026 is read.</summary>
public enum DateOrder
{
    /// <summary>As the first of February.</summary>
    DayFirst,

    /// <summary>As the second of January.</summary>
    MonthFirst,
}

/// <summary>How a table becomes a series. Whatever is left unset is detected.</summary>
public sealed record SeriesOptions
{
    /// <summary>The column of times or step numbers, or a column of dates and one of times of day.</summary>
    public IReadOnlyList<string>? Time { get; init; }

    /// <summary>The columns that tell the series of several hosts or subjects apart. An empty list means that there are none.</summary>
    public IReadOnlyList<string>? Unit { get; init; }

    /// <summary>The length of a step.</summary>
    public TimeSpan? Interval { get; init; }

    /// <summary>How a step's values become one, by variable. Names may hold * and ?, and a pattern passes over the variables that it does not fit.</summary>
    public IReadOnlyDictionary<string, Aggregate>? Aggregate { get; init; }

    /// <summary>In a long table, the column that names each row's variable.</summary>
    public string? Name { get; init; }

    /// <summary>In a long table, the column of values.</summary>
    public string? Value { get; init; }

    /// <summary>The variables that are running totals, and become rates. An empty list means that there are none.</summary>
    public IReadOnlyList<string>? Counter { get; init; }

    /// <summary>Settles dates whose day and month cannot be told apart.</summary>
    public DateOrder? DateOrder { get; init; }
}
