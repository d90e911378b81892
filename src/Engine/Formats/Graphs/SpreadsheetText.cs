using System.Text;

namespace CausalDiscovery.Formats;

/// <summary>Keeps text in a CSV file from being run as a formula, or turned into a number or a date, by a spreadsheet.</summary>
internal static class SpreadsheetText
{
    /// <summary>A quoted cell, with an apostrophe before text that a spreadsheet would not leave alone.</summary>
    public static string Cell(string text) => $"\"{(NeedsGuard(text) ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string Unguard(string cell) => cell is ['\'', .. var rest] && NeedsGuard(rest) ? rest : cell;

    /// <summary>Says which names were guarded. Excel takes a file for UTF-8 only if it starts with a byte order mark.</summary>
    public static string Finish(StringBuilder builder, CausalGraph graph, RunContext context)
    {
        if (graph.Variables.Any(NeedsGuard))
        {
            context.Warn($"So that a spreadsheet keeps them as text, the CSV has an apostrophe before {Names.List(graph.Variables.Where(NeedsGuard))}. {GraphFileRemedies.ReadGraph} takes it off again.");
        }

        string text = builder.ToString();
        return Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }

    // Apostrophes are skipped so that a name which looks guarded is guarded again, and comes back as it was.
    private static bool NeedsGuard(string text)
    {
        ReadOnlySpan<char> bare = text.AsSpan().TrimStart('\'');
        bool isWholeNumber = bare is ['0'] or [not '0', ..] && bare.Length < 12 && !bare.ContainsAnyExceptInRange('0', '9');
        return bare is ['\t' or '\r' or '\n', ..]
            || bare.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            || (!isWholeNumber && bare.ContainsAnyInRange('0', '9') && bare[0] is not ('e' or 'E') && bare.TrimStart("0123456789.,-/:%eE").IsEmpty);
    }
}
