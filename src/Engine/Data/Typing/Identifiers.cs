namespace CausalDiscovery.Data;

/// <summary>Recognises the columns that tell rows apart instead of describing them.</summary>
internal static class Identifiers
{
    public const string Identifier = "identifier";
    public const string Timestamp = "timestamp";
    public const string Unit = "unit";
    public const string FreeText = "free text";
    public const string RowNames = "row names";

    // With fewer values than this, a real variable may happen never to repeat.
    private const int FewestUnique = 30;
    private const int FewestNamed = 5;
    private const int ManyLevels = 100;
    private const int MostDates = 12;
    private const int MostTimesOfDay = 48;

    private static readonly string[] IdentifierWords = ["id", "uuid", "guid", "key"];
    private static readonly string[] LabelWords = [.. IdentifierWords, "code", "zip", "zipcode", "postcode", "port", "status", "statuscode"];
    private static readonly string[] VersionWords = ["version", "release"];
    private static readonly string[] TimeWords = ["time", "timestamp", "ts", "epoch", "date", "datetime", "at", "created", "updated", "utc"];
    private static readonly string[] SerialWords = ["number", "no", "nr", "num", "index"];
    private static readonly string[] SizeWords = ["byte", "size", "mem"];
    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    /// <summary>Whether the name says that the column's whole numbers are labels, as in StatusCode or customer_id.</summary>
    public static bool NamesCodes(string name) => EndsWith(name, LabelWords);

    public static bool NamesTimes(string name) => EndsWith(name, TimeWords);

    /// <summary>Whether the name says that the column numbers its rows, as OrderId and LineNo do.</summary>
    public static bool NamesSerials(string name) => EndsWith(name, IdentifierWords) || EndsWith(name, SerialWords) || EndsWith(name, ["row", "line"]);

    public static bool NamesVersions(string name) => EndsWith(name, VersionWords);

    /// <summary>Whether one of the words stands anywhere in the name, as start does in JobStartTime and start_time.</summary>
    public static bool HasWord(string name, string[] words) =>
        Enumerable.Range(1, name.Length).Any(end => (end == name.Length || !char.IsLetter(name[end]) || StartsWord(name, end)) && EndsWith(name[..end], words));

    /// <summary>Why a column of labels is of no use, or null if it is of use.</summary>
    public static string? OfLabels(string name, LevelMerger merged, int values)
    {
        int levels = merged.Levels.Count;
        bool unique = levels == values && levels >= FewestNamed;
        if ((levels > MostDates || unique) && Mostly(merged.Levels, text => IsDate(text) || (levels > MostTimesOfDay && IsTime(text))))
        {
            return Timestamp;
        }

        bool hardlyRepeats = (levels >= FewestUnique && levels >= 0.95 * values)
            || (levels > ManyLevels && (levels > 0.5 * values || merged.Singletons >= 0.8 * levels));
        return hardlyRepeats || (unique && EndsWith(name, IdentifierWords)) ? (Mostly(merged.Levels, IsProse) ? FreeText : Identifier) : null;
    }

    /// <summary>Why a column of many numbers is of no use, or null if it measures something.</summary>
    public static string? OfNumbers(string name, NumberDistribution numbers)
    {
        // Dates as 20240131, or as the day numbers of a spreadsheet.
        bool dates = numbers.AreWhole && EndsWith(name, TimeWords) && ((numbers.Min >= 1900_01_01 && numbers.Max <= 2100_12_31) || (EndsWith(name, ["date"]) && numbers.Min >= 30_000 && numbers.Max <= 55_000));
        if (dates || (IsEpoch(numbers, EndsWith(name, TimeWords)) && !Array.Exists(SizeWords, word => name.Contains(word, StringComparison.OrdinalIgnoreCase))))
        {
            return Timestamp;
        }

        // Measurements that fill half of their range would repeat.
        bool dense = numbers.Max - numbers.Min < (numbers.Total < FewestUnique ? 1.0 : 2.0) * numbers.Total;
        return numbers.AreWhole && numbers.Distinct == numbers.Total && (dense || EndsWith(name, SerialWords)) ? Identifier : null;
    }

    /// <summary>What a column too varied to keep appears to be, from one of its values.</summary>
    public static string OfExample(string text) => IsDate(text) || IsTime(text) ? Timestamp : IsProse(text) ? FreeText : Identifier;

    // Seconds, milliseconds or microseconds since 1970. Without a telling name, they must lie within ten years of each other.
    private static bool IsEpoch(NumberDistribution numbers, bool named) =>
        Array.Exists([1, 1e3, 1e6], unit => numbers.Min >= 1e9 * unit && numbers.Max <= 2.2e9 * unit && (named || (numbers.AreWhole && numbers.Max - numbers.Min <= 3.2e8 * unit)));

    private static bool Mostly(List<string> levels, Predicate<string> test) => levels.FindAll(test).Count >= 0.8 * levels.Count;

    public static bool IsProse(string text) => text.AsSpan().Count(' ') >= 2;

    public static bool EndsWith(string name, string[] words)
    {
        foreach (string word in words)
        {
            if (name.EndsWith(word, StringComparison.OrdinalIgnoreCase) && StartsWord(name, name.Length - word.Length))
            {
                return true;
            }
        }

        return false;
    }

    private static bool StartsWord(string name, int at) =>
        at == 0 || !char.IsLetter(name[at - 1]) || (char.IsLower(name[at - 1]) && char.IsUpper(name[at]));

    private static bool IsTime(string text) => Outline(text) is ['9', ':', '9', '9', ..] or ['9', '9', ':', '9', '9', ..] && text.Length <= 20;

    public static bool IsDate(string text)
    {
        if (text.Length is < 6 or > 48 || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        string outline = Outline(text);
        string[] parts = outline.Split(' ', 'T')[0].Split('-', '/', '.');
        return parts switch
        {
            ["9999", "9" or "99", "9" or "99"] or ["9" or "99", "9" or "99", "9999"] => true,
            ["9" or "99", "9" or "99", "99"] => outline.Contains('/') || outline.Contains(':'),
            _ => HasMonthName(text) && (outline.Contains("9999") || outline.Contains("9:99") || parts is ["9" or "99", _, "99"]),
        };
    }

    public static bool HasMonthName(string text) =>
        text.Split(' ', '-', '/', '.', ',').Any(word => word.Length is >= 3 and <= 9 && word.All(char.IsLetter) && Months.Contains(word[..3], StringComparer.OrdinalIgnoreCase));

    private static string Outline(string text) => new(Array.ConvertAll(text.ToCharArray(), c => char.IsAsciiDigit(c) ? '9' : c));
}
