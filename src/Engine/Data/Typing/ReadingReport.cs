using static System.FormattableString;

namespace CausalDiscovery.Data;

/// <summary>
/// Tells the user how the columns were read: one message for each kind of thing, however many columns it touches.
/// What may make the result wrong is a warning. What is routine is a verbose message, which <see cref="TableNotes"/> sums up.
/// </summary>
internal static class ReadingReport
{
    private const int MostListed = 12;

    public static void Tell(CategoricalData data, ColumnReading[] readings, ColumnOptions options, RunContext context)
    {
        if (context.OnWarning is null && context.OnVerbose is null)
        {
            return;
        }

        if (data.LeftOut.Count > data.Unreported.Count)
        {
            context.Verbose(LeftOut(data.LeftOut.ExceptBy(data.Unreported, column => column.Key).ToDictionary()));
        }

        if (!options.MayBeSeries)
        {
            TellOfNumbers(Those(reading => reading.BinnedUnasked).Select(reading => reading.Column!), context);
        }

        // Markers that the user listed are no guess.
        Say(Those(reading => reading.Column!.MissingCount > 0), Missing, reading => options.MissingValue is null && DoubtfulReadings.HasDoubtfulBlanks(reading, data.RowCount));
        Say(Those(reading => reading.Unit is not null), Units, isDoubtful: _ => false);
        Say(Those(reading => reading.Merged.Count > 0), Merged, DoubtfulReadings.HasDoubtfulMerge);
        Say(Those(reading => reading.Column!.Levels.Count < 2), Constant, DoubtfulReadings.IsTickBox);
        if (Those(reading => reading.Sentinels.Count > 0) is [_, ..] suspect)
        {
            context.Warn(Sentinels(suspect, readings));
        }

        if (Those(reading => reading.KeptApart is not null) is [_, ..] coded)
        {
            context.Warn(KeptApart(coded));
        }

        if (Those(reading => reading.StrayWords.Count > 0) is [_, ..] mixed)
        {
            context.Warn(StrayWords(mixed));
        }

        if (Those(reading => reading.GuessedDecimalMark is not null) is [_, ..] unsure)
        {
            context.Warn(GuessedMarks(unsure));
        }

        if (TwinColumns.Find(data.Columns, context) is [_, ..] twins)
        {
            Action<Message> say = options.WarnsOfTwinsLater ? context.Verbose : context.Warn;
            say(Twins(twins));
        }

        if (TallyColumn.Find(data) is { } counts)
        {
            context.Warn($"The table looks tallied, but each row was read as one observation. If '{counts}' says how often its row occurred, name it in {ImportSettings.CountColumn}.");
        }

        if (options.CountColumn is { } countColumn && TallyColumn.LooksWeighted(data, countColumn))
        {
            context.Warn(Weights(data, countColumn));
        }

        if (InnerTotals.Find(data) is [_, ..] totals)
        {
            context.Warn($"Rows that look like totals of other rows were read as data: {Join(totals)}. If they are totals, remove them, since they make false edges.");
        }

        ColumnReading[] Those(Predicate<ColumnReading> test) => Array.FindAll(readings, test);

        void Say(ColumnReading[] touched, Func<ColumnReading[], Message> words, Func<ColumnReading, bool> isDoubtful)
        {
            foreach (IGrouping<bool, ColumnReading> alike in touched.GroupBy(isDoubtful))
            {
                Action<Message> say = alike.Key ? context.Warn : context.Verbose;
                say(words([.. alike]));
            }
        }
    }

    /// <summary>Says what had to wait until the time and the unit were chosen, of the columns that became neither.</summary>
    public static void TellUnreported(CategoricalData data, string[] used, RunContext context)
    {
        if (data.Unreported.Except(used).ToDictionary(name => name, name => data.LeftOut[name]) is { Count: > 0 } unused)
        {
            context.Verbose(LeftOut(unused));
        }

        TellOfNumbers(data.Columns.IntersectBy(data.UnreportedNumbers.Except(used), column => column.Name), context);
    }

    /// <summary>Warns of the duplicates that a graph has learned as variables of their own.</summary>
    /// <param name="merged">The groups that it learned as one, and has warned of.</param>
    public static void WarnOfTwins(CategoricalData data, IReadOnlyList<IReadOnlyList<string>> merged, RunContext context)
    {
        if (TwinColumns.Find(data.Columns, context).FindAll(twins => !merged.Any(group => twins.TrueForAll(group.Contains))) is [_, ..] apart)
        {
            context.Warn(Twins(apart));
        }
    }

    public static Message LeftOut(IReadOnlyDictionary<string, string> columns) =>
        $"Left out: {Join(columns.Select(column => $"'{column.Key}' ({column.Value})"))}. Such columns tell rows apart, and explain nothing. To keep one, name it in {ImportSettings.Categorical}, or in {ImportSettings.Continuous} if it holds numbers.";

    private static Message Missing(ColumnReading[] readings)
    {
        IEnumerable<string> markers = readings.SelectMany(reading => reading.MissingSpellings).Distinct().Order(StringComparer.Ordinal);
        string kinds = Join(markers.Select(marker => marker.Length == 0 ? "empty" : TableFaults.Show(marker)).DefaultIfEmpty("as listed"));
        return $"Missing values ({kinds}): {Join(readings.Select(reading => Invariant($"{reading.Column!.MissingCount} in '{reading.Name}'")))}. "
            + $"Their rows still count for the other columns. If they mean something, use {ImportSettings.MissingAsLevel} or {ImportSettings.MissingValue}.";
    }

    private static Message Sentinels(ColumnReading[] suspect, ColumnReading[] all)
    {
        string listed = Join(suspect.Select(reading => $"{string.Join(" and ", reading.Sentinels.Select(number => Invariant($"{number}")))} in '{reading.Name}'"));

        // The option replaces the usual markers.
        string[] markers = [.. all.SelectMany(reading => reading.MissingSpellings).Where(marker => marker.Length > 0).Distinct().Order(StringComparer.Ordinal)];
        string others = markers.Length == 0 ? "" : $", along with {Spellings(markers, " and ")}";
        return $"Read as numbers, though they stand apart like codes for a missing value: {listed}. "
            + $"Such codes make false edges. If they mean missing, list them in {ImportSettings.MissingValue}{others}.";
    }

    private static void TellOfNumbers(IEnumerable<CategoricalColumn> columns, RunContext context)
    {
        if (columns.Where(column => column.IsLearnedAsNumber).Select(column => column.Name).ToArray() is [_, ..] names)
        {
            context.Verbose(
                $"Read as numbers, since they have many values: {Names.List(names)}. The default method learns from the numbers, and the paper's steps from quantile bins. "
                + $"To learn from bins alone, use {ImportSettings.Bins}, {ImportSettings.Discretization} or {ImportSettings.Cuts}. "
                + $"If they are codes, name them in {ImportSettings.Categorical}.");
        }
    }

    private static Message Units(ColumnReading[] readings) =>
        $"Read as numbers in one unit: {Join(readings.Select(reading => $"'{reading.Name}' ({(reading.Unit is "" ? "ones" : reading.Unit)})"))}. "
        + $"To keep the cells as they are written, use {ImportSettings.Categorical}.";

    private static Message Weights(CategoricalData data, string countColumn) =>
        $"'{countColumn}' looks like survey weights, and weights are not counts: they make {data.StoredRowCount:N0} rows pass for {data.RowCount:N0} observations, "
        + $"so that chance shows as edges. Unless each row was seen that many times, leave out {ImportSettings.CountColumn} and name the column in {ImportSettings.ExcludeColumn}.";

    private static Message Merged(ColumnReading[] readings) =>
        $"Read as one level: {Join(readings.SelectMany(reading => reading.Merged.Select(texts => $"{Spellings(texts, " = ")} in '{reading.Name}'")))}. "
        + $"{ImportSettings.CaseSensitive} keeps words apart, and {ImportSettings.Categorical} keeps 1.1 apart from 1.10.";

    private static Message KeptApart(ColumnReading[] readings) =>
        $"Kept apart, as short codes whose case may be their meaning: {Join(readings.Select(reading => $"{Spellings(reading.KeptApart!, " and ")} in '{reading.Name}'"))}. "
        + $"To merge them, use {ImportSettings.IgnoreCase}.";

    private static Message StrayWords(ColumnReading[] readings) =>
        $"Words among numbers are levels of their own: {Join(readings.Select(reading => $"{Spellings([.. reading.StrayWords], " and ")} in '{reading.Name}'"))}. "
        + $"If they mean missing, list them in {ImportSettings.MissingValue}.";

    private static Message GuessedMarks(ColumnReading[] readings) =>
        $"Numbers such as 1,234 and 1.234 may be fractions or thousands. The decimal mark was taken to be {Join(readings.Select(reading => $"'{reading.GuessedDecimalMark}' in '{reading.Name}'"))}. "
        + $"Set it with {ImportSettings.DecimalSeparator}.";

    private static Message Constant(ColumnReading[] readings)
    {
        string listed = Join(readings.Select(reading => $"'{reading.Name}' ({(reading.Column!.Levels.Count == 0 ? "empty" : "constant")})"));
        bool hasBlanks = readings.Any(DoubtfulReadings.IsTickBox);
        Message advice = hasBlanks ? Message.Of($" If a blank there means no, use {ImportSettings.MissingAsLevel}.") : "";
        return $"Never varying, so kept as variables without edges: {listed}.{advice}";
    }

    private static Message Twins(List<List<string>> groups) =>
        $"These columns duplicate one another: {Join(groups.Select(group => Spellings([.. group], " = ")))}. "
        + $"The default method learns them as one. For the others, keep one of each and name the rest in {ImportSettings.ExcludeColumn}.";

    private static string Spellings(string[] texts, string separator) =>
        string.Join(separator, texts.Take(MostListed).Select(TableFaults.Show)) + (texts.Length > MostListed ? $"{separator}..." : "");

    private static string Join(IEnumerable<string> items) => Names.Few(items, MostListed);
}
