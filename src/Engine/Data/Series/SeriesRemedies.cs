namespace CausalDiscovery.Data;

/// <summary>The ways out of a fault in reading a table as a series.</summary>
internal static class SeriesRemedies
{
    public static readonly Remedy Convert = new("TimeSeries.Of");
    public static readonly Remedy NoCounters = new("an empty list as Counter");
    public static readonly Setting Time = new(nameof(SeriesOptions.Time));
    public static readonly Setting Unit = new(nameof(SeriesOptions.Unit));
    public static readonly Setting Interval = new(nameof(SeriesOptions.Interval));
    public static readonly Setting Aggregate = new(nameof(SeriesOptions.Aggregate));
    public static readonly Setting Name = new(nameof(SeriesOptions.Name));
    public static readonly Setting Value = new(nameof(SeriesOptions.Value));
    public static readonly Setting Counter = new(nameof(SeriesOptions.Counter));
    public static readonly Setting DayFirst = new(nameof(SeriesOptions.DateOrder), nameof(DateOrder.DayFirst));
    public static readonly Setting MonthFirst = new(nameof(SeriesOptions.DateOrder), nameof(DateOrder.MonthFirst));
    public static readonly Setting MaxLag = new("MaxLag");
    public static readonly Setting IgnoreTime = new("IgnoreTime");
}
