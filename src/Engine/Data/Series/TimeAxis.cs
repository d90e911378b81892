namespace CausalDiscovery.Data;

/// <summary>When each stored row of a table happened, however its columns spell that.</summary>
/// <param name="Columns">One column, or one of dates and one of times of day.</param>
/// <param name="Ticks">UTC ticks, or <see cref="TimeColumn.Missing"/>. A step number counts as that many seconds.</param>
internal sealed record TimeAxis(string[] Columns, long[] Ticks)
{
    private const double LeastShareRead = 0.8;
    private const int HoursOfDay = 24;

    // Past this, a number of seconds has no room in ticks.
    private const double LargestStepNumber = 1e11;
    private const double LargestDayNumber = 1e6;

    private static readonly string[] StampWords = ["timestamp", "datetime", "date", "ts", "epoch"];
    private static readonly string[] StepWords =
        ["step", "timestep", "tick", "t", "time", "timestamp", "period", "wave", "second", "minute", "hour", "day", "week", "month", "quarter", "year"];

    /// <summary>The column counts steps, so how long they take is unknown.</summary>
    public bool IsStepNumber { get; init; }

    public bool IsTimeOfDay { get; init; }

    /// <summary>Day and month cannot be told apart, and the day was put first. See <see cref="RequireUnambiguous"/>.</summary>
    public bool IsAmbiguous { get; init; }

    public string Name => string.Join(" and ", Columns);

    /// <summary>The times in the columns that the user named.</summary>
    public static TimeAxis Named(CategoricalData table, IReadOnlyList<string> names, DateOrder? order)
    {
        string[] known = [.. table.Variables, .. table.LeftOut.Keys];
        TimeAxis[] parts = [.. names.Select(name => known[Names.Require(known, name, "column")]).Select(name => Read(table, name, order) ?? throw NotTimes(name))];
        return parts switch
        {
            [var only] => only,
            [{ IsStepNumber: false } one, { IsStepNumber: false } other] when one.IsTimeOfDay != other.IsTimeOfDay => Joined(one, other),
            _ => throw TableFaults.Argument("InvalidTimeColumns", $"{SeriesRemedies.Time} takes one column, or one of dates and one of times of day."),
        };
    }

    /// <summary>All that could be the table's time, the likeliest first: timestamps, then numbers whose name or fractions say that they are times.</summary>
    public static List<TimeAxis> Candidates(CategoricalData table, DateOrder? order)
    {
        IEnumerable<string> withDates = table.Columns.Where(column => column.Levels.Count > 0 && column.Numbers is null && column.LevelNumbers is null)
            .Where(column => TimeText.TryParseOrMonth(column.Levels[0], out _))
            .Select(column => column.Name);
        TimeAxis[] stamps = Those(table.Times.Select(times => times.Name).Concat(withDates));

        // Numbers that were taken for timestamps by their size alone may be a counter.
        TimeAxis[] dates = [.. stamps.Where(axis => !axis.IsTimeOfDay).OrderBy(axis => table.Serials.ContainsKey(axis.Name))];
        TimeAxis[] clocks = Array.FindAll(stamps, axis => axis.IsTimeOfDay);
        bool isSplit = dates.Length == 1 && clocks.Length == 1 && Array.TrueForAll(dates[0].Ticks, IsMidnight);
        TimeAxis[] joined = isSplit ? [Joined(dates[0], clocks[0])] : [];
        IEnumerable<string> named = table.Variables.Concat(table.Serials.Keys).Except(stamps.Select(axis => axis.Name)).Where(name => NamesSteps(name) || NamesStamps(name));
        IEnumerable<TimeAxis> numbers = Those(named).Where(axis => !axis.IsStepNumber || NamesSteps(axis.Name)).OrderBy(axis => axis.IsStepNumber);
        IEnumerable<string> inDays = table.Columns.Where(MayBeSpreadsheetDays).Select(column => column.Name).Except(named);
        return [.. joined, .. dates, .. clocks, .. numbers, .. Those(inDays).Where(FollowsClock)];

        TimeAxis[] Those(IEnumerable<string> names) => [.. names.Order(StringComparer.Ordinal).Select(name => Read(table, name, order)).OfType<TimeAxis>()];
    }

    /// <summary>Whether the whole name is a word for steps of time.</summary>
    public static bool NamesSteps(string name) => StepWords.Contains(name.Replace("_", "", StringComparison.Ordinal), StringComparer.OrdinalIgnoreCase);

    public TimeAxis RequireUnambiguous() => !IsAmbiguous ? this : throw TableFaults.Data(
        "AmbiguousDates",
        $"In '{Name}' the day and the month cannot be told apart, as in 01/02/2026. "
        + $"Use {SeriesRemedies.Convert} with {SeriesRemedies.DayFirst} or {SeriesRemedies.MonthFirst}.");

    /// <summary>A time of this axis, for a message.</summary>
    public string Show(long ticks) => IsStepNumber
        ? FormattableString.Invariant($"step {(double)ticks / TimeSpan.TicksPerSecond}")
        : new DateTime(ticks).ToString(IsTimeOfDay ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", System.Globalization.CultureInfo.InvariantCulture);

    private static bool NamesStamps(string name) => Identifiers.HasWord(name, StampWords);

    private static bool MayBeSpreadsheetDays(CategoricalColumn column) =>
        column.Numbers is { Length: > 0 } numbers && numbers[0] is double.NaN or (>= Timestamps.FirstSpreadsheetDay and <= Timestamps.LastSpreadsheetDay);

    // No measurement has fractions that are all whole minutes of a day, and as many kinds of them as a day has hours.
    private static bool FollowsClock(TimeAxis axis)
    {
        long[] clocks = [.. axis.Ticks.Where(ticks => ticks != TimeColumn.Missing).Select(ticks => ticks % TimeSpan.TicksPerDay).Distinct()];
        return !axis.IsStepNumber && clocks.Length >= HoursOfDay && Array.TrueForAll(clocks, clock => clock % TimeSpan.TicksPerMinute == 0);
    }

    private static bool IsMidnight(long ticks) => ticks == TimeColumn.Missing || ticks % TimeSpan.TicksPerDay == 0;

    private static CausalDiscoveryException NotTimes(string name) => TableFaults.Data(
        "NotATimeColumn",
        $"Column '{name}' cannot be read as times. It should hold dates in one spelling, such as 2026-03-02 14:05:00, "
        + $"or seconds since 1970, or step numbers. Name another column in {SeriesRemedies.Time}.");

    private static TimeAxis Joined(TimeAxis one, TimeAxis other)
    {
        (TimeAxis date, TimeAxis clock) = one.IsTimeOfDay ? (other, one) : (one, other);
        long[] ticks = [.. date.Ticks.Zip(clock.Ticks, (day, time) => day == TimeColumn.Missing || time == TimeColumn.Missing ? TimeColumn.Missing : day + time)];
        return new([.. date.Columns, .. clock.Columns], ticks) { IsAmbiguous = date.IsAmbiguous };
    }

    private static TimeAxis? Read(CategoricalData table, string name, DateOrder? order)
    {
        CategoricalColumn? column = table.Columns.FirstOrDefault(column => column.Name == name);
        double[]? numbers = column is null ? table.Serials.GetValueOrDefault(name)?.ToArray() : SeriesColumns.NumbersOf(column);
        if (numbers is not null)
        {
            return FromNumbers(name, numbers);
        }

        TimeColumn? times = column is null ? table.Times.FirstOrDefault(times => times.Name == name) : FromLevels(column);
        return times is null ? null : new([name], times.TicksIf(order != DateOrder.MonthFirst))
        {
            IsTimeOfDay = times.IsTimeOfDay,
            IsAmbiguous = times.IsAmbiguous && order is null,
        };
    }

    private static TimeAxis? FromNumbers(string name, double[] numbers)
    {
        double[] present = Array.FindAll(numbers, double.IsFinite);
        if (present.Length == 0)
        {
            return null;
        }

        // Step numbers may happen to lie where a spreadsheet's days do.
        bool areWhole = Array.TrueForAll(present, double.IsInteger);
        bool areSteps = areWhole && present.Max() < LargestDayNumber && !NamesStamps(name) && !Identifiers.HasWord(name, ["day", "time"]);
        Func<double, long>? asTimestamp = areSteps ? null : Timestamps.ReaderFor(present.Min(), present.Max(), areWhole);
        if (asTimestamp is null && Array.Exists(present, number => Math.Abs(number) > LargestStepNumber))
        {
            return null;
        }

        Func<double, long> ticksOf = asTimestamp ?? (step => (long)Math.Round(step * TimeSpan.TicksPerSecond));
        return new([name], Array.ConvertAll(numbers, number => double.IsFinite(number) ? ticksOf(number) : TimeColumn.Missing)) { IsStepNumber = asTimestamp is null };
    }

    // A column with few times is kept as categories.
    private static TimeColumn? FromLevels(CategoricalColumn column)
    {
        CellTime[] byCode = [.. column.Levels.Select(TimeOf), CellTime.None];
        if (byCode.Count(time => time != CellTime.None) < LeastShareRead * column.Levels.Count)
        {
            return null;
        }

        using var times = new RawTimes();
        for (int row = 0; row < column.Codes.Length; row++)
        {
            times.Add(byCode[column.Codes[row]]);
        }

        return times.ToColumn(column.Name);

        static CellTime TimeOf(string level) => TimeText.TryParseOrMonth(level, out CellTime time) ? time : CellTime.None;
    }
}
