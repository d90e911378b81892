namespace CausalDiscovery.Data;

/// <summary>Decides whether a column is kept as categories, binned or left out, from its values and their counts alone.</summary>
internal sealed class ColumnTyper(ColumnOptions options, BinningOptions binning, int[]? weights, DecimalMarks marks)
{
    public const string MissingLevel = "(missing)";
    public const string SpellingsMerged = "spellings merged";
    public const int MostCodes = 12;
    public const int MostStrayWords = 5;

    private const int MostCommonCodes = 24;
    private const int RowsPerCommonCode = 50;

    public ColumnReading Read(ColumnProfile profile)
    {
        ColumnReading reading = Judge(profile);
        if (reading.LeftOutAs == Identifiers.Timestamp)
        {
            reading.Times = Timestamps.Read(profile);
        }
        else if (reading.LeftOutAs == Identifiers.Identifier && MayBeTimes(profile) && Timestamps.Read(profile) is { } times)
        {
            reading.LeftOutAs = Identifiers.Timestamp;
            reading.Times = times;
        }

        return reading;
    }

    private ColumnReading Judge(ColumnProfile profile)
    {
        RawColumn raw = profile.Raw;
        var reading = new ColumnReading(raw);
        if (raw.DiscardedExample is { } example)
        {
            reading.LeftOutAs = raw.Role.Kind == ColumnKind.Continuous ? throw ColumnFaults.NotNumeric(raw.Name, example) : Identifiers.OfExample(example);
            return reading;
        }

        if (raw.Times is not null)
        {
            reading.LeftOutAs = Identifiers.Timestamp;
            return reading;
        }

        profile.Settle(marks);
        if (profile.HoldsManyTimesOfDay)
        {
            reading.LeftOutAs = Identifiers.Timestamp;
            return reading;
        }

        if (raw.IsUnnamed && raw.Role.Kind == ColumnKind.Detected && (profile.ValueCount == 0 || HoldsRowNames(profile)))
        {
            reading.LeftOutAs = profile.ValueCount == 0 ? null : Identifiers.RowNames;
            reading.Serial = profile.ValueCount > 0 && profile.Words.Count == 0 ? profile.KeepNumbers() : null;
            return reading;
        }

        reading.MissingSpellings = profile.Missing.ConvertAll(spelling => spelling.Text);
        bool labels = raw.Role.Kind == ColumnKind.Categorical || profile.Numbers.Count == 0 || (raw.Role.Kind == ColumnKind.Detected && HoldsLabels(profile));
        LevelMerger? words = labels ? null : StrayWords(profile);
        if (raw.Role.Kind == ColumnKind.Continuous && profile.ValueCount > 0)
        {
            Bin(profile, words ?? throw ColumnFaults.NotNumeric(raw.Name, profile.Words.Select(word => word.Text).Min(StringComparer.Ordinal)!), reading);
        }
        else if (words is null || AreFewCodes(profile))
        {
            Categorize(profile, !labels && profile.Words.Count == 0, reading);
        }
        else if (profile.Scale is null && Identifiers.OfNumbers(raw.Name, profile.Distribution) is { } useless)
        {
            reading.LeftOutAs = useless;
            reading.Serial = useless == Identifiers.Identifier || !Identifiers.NamesTimes(raw.Name) ? profile.KeepNumbers() : null;
        }
        else
        {
            reading.BinnedUnasked = true;
            Bin(profile, words, reading);
        }

        if (reading.Column is { } column && words is not null && profile.Numbers.Count > 0)
        {
            reading.Sentinels = Sentinels.Find(profile);
            reading.Unit = column.Numbers is not null || profile.Scale is { Converts: true } ? profile.Scale?.Unit : null;
        }

        return reading;
    }

    // Months such as 2026-03, and nanoseconds since 1970, pass for codes. They are taken for times only once they are of no other use.
    private static bool MayBeTimes(ColumnProfile profile) =>
        profile.Words.Count > 0 ? TimeText.TryParseOrMonth(profile.Words[0].Text, out _) : Identifiers.NamesTimes(profile.Raw.Name);

    private static bool HoldsRowNames(ColumnProfile profile) =>
        profile.Raw.Codes.Count > 1 && profile.MissingCount == 0 && (profile.Raw.Numbers is null
            ? profile.Spellings.Length == profile.Raw.Codes.Count && (profile.Numbers.Count == 0 || profile.Distribution.AreWhole)
            : profile.Distribution.AreWhole && profile.Distribution.Distinct == profile.Raw.Codes.Count);

    private bool HoldsLabels(ColumnProfile profile) =>
        Identifiers.NamesVersions(profile.Raw.Name)
        || (((profile.Shapes & NumberShape.Code) != 0 || Identifiers.NamesCodes(profile.Raw.Name)) && profile.Distribution.AreWhole && !HoldsFineTimes(profile));

    // Microseconds since 1970, as a journal writes them, have as many digits as a long code.
    private bool HoldsFineTimes(ColumnProfile profile) =>
        (profile.Shapes & NumberShape.Code) != 0
        && (options.Events is not null || Identifiers.NamesTimes(profile.Raw.Name))
        && profile.Distribution.Min > uint.MaxValue
        && Timestamps.ReaderFor(profile.Distribution.Min, profile.Distribution.Max, areWhole: true) is not null;

    private static bool AreFewCodes(ColumnProfile profile)
    {
        if (profile.Raw.Numbers is not null || profile.Numbers.Count <= MostCodes)
        {
            return profile.Raw.Numbers is null;
        }

        NumberDistribution numbers = profile.Distribution;
        return numbers.Distinct <= MostCodes || (numbers.AreWhole && numbers.Distinct <= MostCommonCodes && numbers.Total >= RowsPerCommonCode * numbers.Distinct);
    }

    // The few words among a column's numbers, or null if it has too many to count as numeric.
    private LevelMerger? StrayWords(ColumnProfile profile)
    {
        var words = new LevelMerger(profile.Words, areQuantities: false, options.CaseSensitive);
        return words.Levels.Count == 0 || (words.Levels.Count <= MostStrayWords && words.Levels.Count < profile.Distribution.Distinct) ? words : null;
    }

    private void Categorize(ColumnProfile profile, bool areQuantities, ColumnReading reading)
    {
        if (profile.Raw.Numbers is not null)
        {
            reading.LeftOutAs = Identifiers.Identifier;
            return;
        }

        var merged = new LevelMerger([.. profile.Numbers, .. profile.Words], areQuantities, options.CaseSensitive);
        bool asked = profile.Raw.Role.Kind == ColumnKind.Categorical;
        if (merged.Levels.Count > TableLimits.Levels)
        {
            reading.LeftOutAs = asked ? throw ColumnFaults.TooManyLevels(reading.Name) : Identifiers.Identifier;
        }
        else if (asked || (reading.LeftOutAs = Identifiers.OfLabels(reading.Name, merged, profile.ValueCount)) is null)
        {
            (reading.Merged, reading.KeptApart) = (merged.Merged, merged.KeptApart);
            reading.GuessedDecimalMark = merged.Merged.Count > 0 ? GuessedMark(profile) : null;
            string readAs = merged.Levels.Count == 0 ? "empty" : merged.Merged.Count > 0 ? SpellingsMerged : "as is";
            reading.Column = Assemble(profile, merged.Levels, null, readAs);
            if (areQuantities && reading.Column.Levels.Count == merged.Levels.Count)
            {
                var numbers = new double[merged.Levels.Count];
                profile.Numbers.ForEach(number => numbers[number.Level] = number.Number);
                reading.Column = reading.Column with { LevelNumbers = numbers };
            }
        }
    }

    private void Bin(ColumnProfile profile, LevelMerger words, ColumnReading reading)
    {
        NumberDistribution numbers = profile.Distribution;
        Discretization? method = profile.Raw.Role.Cuts is null ? binning.Discretization ?? Discretization.Quantile : null;
        int bins = binning.Bins ?? Bins.DefaultCount(numbers.Total);
        double[] cuts = profile.Raw.Role.Cuts ?? Discretizer.FirstCuts(numbers, bins, method!.Value);
        profile.Numbers.ForEach(number => number.Level = Bins.Of(number.Number, cuts));
        profile.Words.ForEach(word => word.Level += cuts.Length + 1);
        reading.FinalBins = method == Discretization.Hartemink ? bins : 0;
        (reading.StrayWords, reading.Merged, reading.GuessedDecimalMark) = (words.Levels, words.Merged, GuessedMark(profile));
        string unit = profile.Scale is { Unit.Length: > 0 } scale ? $", in {scale.Unit}" : "";
        CategoricalColumn column = Assemble(profile, [.. Bins.Labels(cuts, words.Levels), .. words.Levels], cuts, Bins.Describe(method) + unit);
        column = column with
        {
            Numbers = profile.KeepNumbers(),
            HasChosenBins = binning.AreGiven || profile.Raw.Role.Cuts is not null,
            HasWordLevels = column.Levels.Count > cuts.Length + 1,
        };

        // Only these two ways can leave a bin empty.
        reading.Column = method is null or Discretization.EqualWidth ? column.WithCodes(column.Codes, weights) : column;
    }

    private static char? GuessedMark(ColumnProfile profile) =>
        !profile.GuessedDecimalMark ? null : profile.Thousands == NumberShape.UnsureComma ? '.' : ',';

    private CategoricalColumn Assemble(ColumnProfile profile, List<string> levels, double[]? cuts, string readAs)
    {
        int missingLevel = levels.Count;
        bool asLevel = options.MissingAsLevel && profile.MissingCount > 0;
        if (asLevel)
        {
            string label = MissingLevel;
            while (levels.Contains(label))
            {
                label = $"({label})";
            }

            levels = [.. levels, label];
        }

        return new(profile.Raw.Name, levels, profile.Recode(levels.Count, missingLevel, cuts), asLevel ? 0 : profile.MissingCount)
        {
            ReadAs = readAs,
            Cuts = cuts ?? [],
        };
    }
}
