namespace CausalDiscovery.Data;

/// <summary>The times of a column that was left out as timestamps. A time without a zone is taken to be UTC.</summary>
internal sealed class TimeColumn
{
    /// <summary>The ticks of a row that has no time.</summary>
    public const long Missing = long.MinValue;

    private readonly long[] _dayFirst;
    private readonly long[] _monthFirst;

    /// <param name="ticks">For each stored row. The column takes them over.</param>
    /// <param name="ticksIfMonthFirst">Only where the dates can be read in two ways. The other ticks then have the day first.</param>
    public TimeColumn(string name, long[] ticks, long[]? ticksIfMonthFirst = null)
    {
        Name = name;
        _dayFirst = ticks;
        _monthFirst = ticksIfMonthFirst ?? ticks;
    }

    public string Name { get; }

    /// <summary>The cells have no dates, so ticks count from midnight.</summary>
    public bool IsTimeOfDay { get; init; }

    /// <summary>Every date is like 01/02/2024: nothing shows whether the day or the month comes first.</summary>
    public bool IsAmbiguous => !ReferenceEquals(_dayFirst, _monthFirst);

    /// <summary>The UTC ticks of each stored row, or <see cref="Missing"/>. Null if the column is ambiguous.</summary>
    public long[]? Ticks => IsAmbiguous ? null : _dayFirst;

    /// <summary>The ticks for a caller who knows the order. It plays no part unless the column is ambiguous.</summary>
    public long[] TicksIf(bool dayFirst) => dayFirst ? _dayFirst : _monthFirst;

    public TimeColumn Select(ReadOnlySpan<int> rows) =>
        new(Name, StoredRows.Pick(_dayFirst, rows), IsAmbiguous ? StoredRows.Pick(_monthFirst, rows) : null) { IsTimeOfDay = IsTimeOfDay };
}
