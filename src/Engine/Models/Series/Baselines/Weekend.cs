using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>Two days of each week that have a level and a daily cycle of their own.</summary>
/// <param name="Day">The steps of a day.</param>
/// <param name="First">The step at which one weekend starts.</param>
internal sealed record Weekend(double Day, double First)
{
    private const int DaysOfWeek = 7;
    private const int Days = 2;
    private const double LeastShareOfDay = 0.4;

    // The clock may be that of another time zone, and some weekends start on Friday. These are hours from Saturday's start.
    private static readonly int[] Starts = [0, -4, 4, -8, 8, -12, -24];

    /// <summary>The weekends that are worth trying for a series that starts at this time. It has rows both in each and outside it.</summary>
    public static Weekend[] Candidates(Timeline timeline, DateTime start, TimeSpan interval)
    {
        TimeSpan toSaturday = TimeSpan.FromDays(DayOfWeek.Saturday - start.DayOfWeek) - start.TimeOfDay;
        double day = Math.Round(TimeSpan.FromDays(1) / interval, 3);
        IEnumerable<Weekend> all = Starts.Select(hours => new Weekend(day, Math.Round((toSaturday + TimeSpan.FromHours(hours)) / interval))).Distinct();
        return day < 2 ? [] : [.. all.Where(weekend => IsEnough(timeline.StepOf.Count(weekend.Holds)))];

        bool IsEnough(int rows) => Math.Min(rows, timeline.RowCount - rows) >= LeastShareOfDay * day * timeline.Units.Length;
    }

    /// <summary>The shape at weekends, and 0 on other days.</summary>
    public Shape Only(Shape shape) => (first, last, step) => Holds(step) ? shape(first, last, step) : 0;

    private bool Holds(long step)
    {
        double days = (step - First) / Day;
        return days - (DaysOfWeek * Math.Floor(days / DaysOfWeek)) < Days;
    }
}
