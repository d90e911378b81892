using System.Globalization;
using System.Text.RegularExpressions;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The order in which to show levels that are words. A table has them by the alphabet, which puts "high" before "low".</summary>
internal static partial class LevelOrder
{
    private const int MostLevels = 100;

    // Each from least to most. Words with a bar between them share a place.
    private static readonly string[][][] Scales = Array.ConvertAll(
        [
            "none|zero|off, very low|lowest, low|lo|lower, lower middle, normal|medium|med|mid|middle|moderate|average, upper middle, high|hi|higher|upper, very high|highest, critical|extreme|urgent",
            "none|no|zero, one, two, few, some|several, many|more, most, all",
            "tiny|xs, small|s|short|light, medium|m|normal|average, large|l|big|long|tall|heavy, xl|huge, xxl",
            "fast|quick, ok|normal|medium, slow, very slow, timeout|down",
            "ok|up|healthy|normal, degraded|warning|warn, down|failed|error, critical",
            "trace|verbose, debug, info|information, notice, warn|warning, minor, error|major, critical, fatal",
            "none|absent|normal, mild|slight, moderate, severe",
            "never, rarely|seldom, sometimes|occasionally, often|frequently, usually, always",
            "strongly disagree, disagree, neutral, agree, strongly agree",
            "very poor|very bad, poor|bad, fair|average|ok, good, very good, excellent",
            "cold, cool, mild|normal, warm, hot",
            "infant, child, teen, young, adult|middle, old|senior|elderly",
            "morning, noon|midday, afternoon, evening, night",
            "first, second, third, fourth, fifth",
            "mon|monday, tue|tuesday, wed|wednesday, thu|thursday, fri|friday, sat|saturday, sun|sunday",
            "jan|january, feb|february, mar|march, apr|april, may, jun|june, jul|july, aug|august, sep|september, oct|october, nov|november, dec|december",
        ],
        (string scale) => Array.ConvertAll(scale.Split(", "), place => place.Split('|')));

    /// <summary>Null where the table's own order stands, as it does for numbers and bins.</summary>
    public static string[]? Of(CategoricalColumn column)
    {
        IReadOnlyList<string> levels = column.Levels;
        if (column.Cuts.Count > 0 || levels.Count is < 2 or > MostLevels)
        {
            return null;
        }

        string[]? ordered = OnScale(levels) ?? ByNumbers(levels);
        return ordered is null || ordered.SequenceEqual(levels) ? null : ordered;
    }

    // By the scale that has the most of them. One level, such as "unknown", may be off it if three are on it, and comes last.
    private static string[]? OnScale(IReadOnlyList<string> levels)
    {
        string[][] best = Scales.MinBy(Strangers)!;
        return Strangers(best) <= (levels.Count > 3 ? 1 : 0) ? [.. levels.OrderBy(level => PlaceOf(level, best))] : null;

        int Strangers(string[][] scale) => levels.Count(level => PlaceOf(level, scale) == scale.Length);
    }

    private static int PlaceOf(string level, string[][] scale)
    {
        string words = level.Replace('_', ' ').Replace('-', ' ');
        return scale.TakeWhile(place => !place.Contains(words, StringComparer.OrdinalIgnoreCase)).Count();
    }

    // Such as "<5", "5-10" and "10+", or "web2" and "web10".
    private static string[]? ByNumbers(IReadOnlyList<string> levels)
    {
        Match[] matches = [.. levels.Select(level => FirstNumber().Match(level))];
        bool isOneKind = Array.TrueForAll(matches, match => match.Success && match.Groups["stem"].Value == matches[0].Groups["stem"].Value);
        bool areNumbers = levels.All(level => double.TryParse(level, NumberStyles.Any, CultureInfo.InvariantCulture, out _));
        return !isOneKind || areNumbers ? null :
        [
            .. levels.Zip(matches)
                .OrderBy(level => double.Parse(level.Second.Groups["number"].Value, CultureInfo.InvariantCulture))
                .ThenBy(level => level.Second.Groups["below"].Success ? -1 : level.Second.Groups["above"].Success ? 1 : 0)
                .Select(level => level.First),
        ];
    }

    [GeneratedRegex(@"^(?:(?:(?<below><=?|≤|under )|(?<above>>=?|≥|over )|[\[(])? ?(?<number>-?[0-9]{1,15}(?:\.[0-9]+)?)|(?<stem>\p{L}+[ _-]?)(?<number>[0-9]{1,15}))")]
    private static partial Regex FirstNumber();
}
