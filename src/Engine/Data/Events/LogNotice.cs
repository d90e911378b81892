namespace CausalDiscovery.Data;

/// <summary>Notices that a table which is about to be learned row by row is a log, whose causes lie between its rows.</summary>
internal static class LogNotice
{
    private const int FewestRows = 30;

    // A log that has no telling names has little but a time, a unit and a kind.
    private const int MostColumnsOfBareLog = 2;
    private const int FewestKindsOfBareLog = 3;
    private const int MostKindColumns = 2;

    private static readonly string[][] KindWords =
    [
        ["provider", "providername", "identifier", "facility"],
        ["event", "eventid", "eventtype", "alarm", "alert", "alertname", "kind", "signature", "trap", "msgid"],
    ];

    private static readonly string[] UnitWords =
        ["host", "hostname", "machine", "machinename", "computer", "device", "node", "server", "instance", "unit", "pod"];

    private static readonly string[] MessageWords = ["message", "msg"];

    /// <summary>Warns of a log, with the command that reads it as one.</summary>
    public static void Tell(CategoricalData table, RunContext context)
    {
        if (context.OnWarning is null || table.Weights is not null || table.RowCount < FewestRows)
        {
            return;
        }

        string[] labels = [.. table.Columns.Where(column => column.Levels.Count > 1).Select(column => column.Name).Order(StringComparer.Ordinal)];
        string[] named = [.. KindWords.SelectMany(words => labels.Where(name => Identifiers.HasWord(name, words))).Distinct()];
        string? message = labels.Concat(table.LeftOut.Keys).FirstOrDefault(name => Identifiers.HasWord(name, MessageWords));
        if ((named.Length == 0 && message is null && labels.Length > MostColumnsOfBareLog) || TimeOf(table) is not { } time)
        {
            return;
        }

        string? unit = labels.Concat(table.LeftOut.Keys).FirstOrDefault(name => Identifiers.HasWord(name, UnitWords));
        string?[] used = [.. time.Columns, unit];
        string[] kinds = named.Length > 0 ? [.. named.Concat(labels.Where(name => name.Equals("Id", StringComparison.OrdinalIgnoreCase)))]
            : message is not null ? [message]
            : [.. table.Columns.Where(column => column is { Numbers: null, Levels.Count: >= FewestKindsOfBareLog }).Select(column => column.Name)];
        kinds = [.. kinds.Except(used).OfType<string>().Take(MostKindColumns)];
        if (kinds.Length > 0)
        {
            Message ofUnit = unit is null ? "" : Message.Of($" {Given(EventRemedies.Unit, [unit])}");
            context.Warn($"This looks like a log of events. Read as a table, it shows only which columns go together within a row. "
                + $"To learn which events set off which, pass it through {EventRemedies.Convert} {Given(EventRemedies.Time, time.Columns)} "
                + $"{Given(EventRemedies.Event, kinds)}{ofUnit} first.");
        }
    }

    // Dates alone are what a list of tickets or patients has. Rows without a time are lost, so the fullest column is best.
    private static TimeAxis? TimeOf(CategoricalData table) => EventTimes.Candidates(table, order: null)
        .Where(axis => !EventOptions.NamesEnd(axis.Name))
        .Where(axis => axis.IsStepNumber ? Identifiers.HasWord(axis.Name, ["timestamp"]) : Array.Exists(axis.Ticks, HasTimeOfDay))
        .MinBy(axis => axis.Ticks.Count(ticks => ticks == TimeColumn.Missing));

    private static bool HasTimeOfDay(long ticks) => ticks != TimeColumn.Missing && ticks % TimeSpan.TicksPerDay != 0;

    private static Setting Given(Setting setting, string[] columns) => setting with { Value = string.Join(", ", columns.Select(Quoted)) };

    // The line is meant to be pasted, so a name stays text whatever it holds.
    private static string Quoted(string name) => name.All(c => char.IsAsciiLetter(c) || c == '_')
        ? name
        : $"'{string.Concat(name.Select(c => c is '\'' or (>= '\u2018' and <= '\u201B') ? $"{c}{c}" : char.IsControl(c) ? " " : $"{c}"))}'";
}
