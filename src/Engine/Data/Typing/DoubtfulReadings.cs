namespace CausalDiscovery.Data;

/// <summary>Tells the readings that are routine from those of the same kind that may well be wrong.</summary>
internal static class DoubtfulReadings
{
    private const int LongestCode = 5;

    private static readonly string[] Answers = ["TRUE", "FALSE", "YES", "NO"];

    /// <summary>Most cells are blank, as where a blank means no, or the marker looks like the column's own values.</summary>
    public static bool HasDoubtfulBlanks(ColumnReading reading, int rows)
    {
        CategoricalColumn column = reading.Column!;
        bool isMostlyBlank = column.Levels.Count > 1 && column.MissingCount > rows / 2;
        return isMostlyBlank || (column.MissingCount > 0 && reading.MissingSpellings.Exists(marker => IsLikeLevels(marker, column.Levels)));
    }

    /// <summary>1.1 and 1.10 may be two versions or sections. 1 and 1.0, or Yes and yes, are surely one value.</summary>
    public static bool HasDoubtfulMerge(ColumnReading reading) => reading.Merged.Exists(spellings => Array.TrueForAll(spellings, HasFraction));

    /// <summary>The column has one value and blanks, as a box that is ticked or not does.</summary>
    public static bool IsTickBox(ColumnReading reading) => reading.Column is { Levels.Count: 1, MissingCount: > 0 };

    // NA among EU and APAC is North America, * among ** and *** a rating, and ? among ! and + a sign.
    private static bool IsLikeLevels(string marker, IReadOnlyList<string> levels) => marker switch
    {
        "NA" => levels.Any(level => IsCode(level, char.IsAsciiLetterUpper)) && levels.All(level => !level.Any(char.IsAsciiLetterLower)),
        "na" => levels.Any(level => level.Length == marker.Length) && levels.All(level => IsCode(level, char.IsAsciiLetterLower)),
        "*" or "?" => levels.Any(level => !level.Any(char.IsLetterOrDigit)),
        _ => false,
    };

    private static bool IsCode(string level, Func<char, bool> isOfCase) =>
        level.Length is > 1 and <= LongestCode && level.All(isOfCase) && !Answers.Contains(level, StringComparer.OrdinalIgnoreCase);

    private static bool HasFraction(string spelling) =>
        spelling.Split('.') is [string whole, string fraction] && whole.All(char.IsAsciiDigit) && fraction.All(char.IsAsciiDigit) && fraction.Any(digit => digit != '0');
}
