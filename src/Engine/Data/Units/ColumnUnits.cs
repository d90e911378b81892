namespace CausalDiscovery.Data;

/// <summary>Decides whether the cells of a column that read as quantities are its numbers, or only words.</summary>
internal static class ColumnUnits
{
    // Durations crowd towards zero, while few tables hold only the small hours.
    private const double SmallHours = 8 * 3600;
    private const double LongestMeanDuration = 3 * 3600;

    private static readonly string[] DurationWords =
    [
        "duration", "elapsed", "latency", "wait", "delay", "length", "took", "taken", "spent", "handl", "runtime", "uptime", "downtime",
        "timespan", "cpu", "talk", "pace", "dauer", "laufzeit", "wartezeit", "durée", "duree", "duración", "duracion", "durata", "duur",
    ];

    private static readonly string[] MomentWords =
        ["start", "begin", "end", "stop", "at", "event", "log", "local", "utc", "created", "opened", "closed", "arrival", "departure", "timestamp", "clock", "slot"];

    private static readonly string[] TimeNames = ["time", "ts", "hour", "zeit", "uhrzeit", "heure", "hora", "ora", "tijd"];

    /// <summary>Null unless the column is one of quantities whose units go together.</summary>
    public static UnitScale? Find(ColumnProfile profile, int[]? weights)
    {
        RawColumn raw = profile.Raw;
        Spelling[] present = Array.FindAll(profile.Spellings, spelling => spelling.Count > 0 && !spelling.IsMissing);
        Spelling[] quantities = Array.FindAll(present, spelling => spelling.Unit is not null);
        Spelling[] bare = Array.FindAll(present, spelling => spelling.IsNumber);
        int words = present.Length - quantities.Length - bare.Length;
        bool namesLabels = raw.Role.Kind == ColumnKind.Detected && (Identifiers.NamesCodes(raw.Name) || Identifiers.NamesVersions(raw.Name));
        if (namesLabels || words >= quantities.Length)
        {
            return null;
        }

        // A zero is the same in every unit.
        long bareRows = bare.Where(spelling => raw.Numbers is not null || spelling.Number != 0).Sum(spelling => (long)spelling.Count);
        bool areExceptions = quantities.Length <= ColumnTyper.MostStrayWords && quantities.Sum(spelling => (long)spelling.Count) < bareRows;
        bool areClocks = Array.TrueForAll(quantities, spelling => QuantityText.IsClock(spelling.Unit));
        if (areExceptions || (areClocks && !AreDurations(profile, quantities, weights)))
        {
            return null;
        }

        bool hasBareNumbers = raw.Numbers is null ? bareRows > 0 : HasBareRows(profile);
        return UnitScale.For(quantities.Select(spelling => spelling.Unit!), hasBareNumbers);
    }

    private static bool HasBareRows(ColumnProfile profile)
    {
        RawColumn raw = profile.Raw;
        for (int row = 0; row < raw.Codes.Count; row++)
        {
            if (profile.Spellings[raw.Codes.Bytes[row]].IsNumber && raw.Numbers!.Doubles[row] != 0)
            {
                return true;
            }
        }

        return false;
    }

    // Tells 00:12:33 as a duration from the time of day.
    private static bool AreDurations(ColumnProfile profile, Spelling[] clocks, int[]? weights)
    {
        RawColumn raw = profile.Raw;
        if (raw.Role.Kind == ColumnKind.Continuous || Array.Exists(DurationWords, word => raw.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
        {
            return true;
        }

        bool namesMoment = TimeNames.Contains(raw.Name, StringComparer.OrdinalIgnoreCase) || Identifiers.HasWord(raw.Name, MomentWords);
        bool hasSeconds = Array.Exists(clocks, clock => clock.Unit == QuantityText.LongClock && clock.Number % 60 != 0);
        if (namesMoment || !(hasSeconds || raw.Numbers is not null))
        {
            return false;
        }

        double sum = 0;
        double longest = 0;
        for (int row = 0; row < raw.Codes.Count; row++)
        {
            Spelling spelling = profile.Spellings[raw.Codes.CodeAt(row)];
            double seconds = spelling.Unit is null ? 0 : raw.Numbers is null ? spelling.Number : raw.Numbers.Doubles[row];
            sum += Math.Round(seconds) * (weights?[row] ?? 1);
            longest = Math.Max(longest, seconds);
        }

        return longest < SmallHours || sum < LongestMeanDuration * clocks.Sum(clock => (long)clock.Count);
    }
}
