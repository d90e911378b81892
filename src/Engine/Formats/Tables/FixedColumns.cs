using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Columns that are set apart only by their positions, which the runs of dashes under the header show.</summary>
internal sealed class FixedColumns
{
    // Stands for the second half of a character that a console shows two columns wide.
    private const string Filler = "\uFFFF";

    private readonly List<Gap> _gaps;
    private readonly bool _countsWidth;

    private FixedColumns(List<Gap> gaps, bool countsWidth)
    {
        _gaps = gaps;
        _countsWidth = countsWidth;
    }

    /// <summary>Null if the lines do not keep to the rule.</summary>
    public static FixedColumns? Find(string header, string rule, IEnumerable<string> lines)
    {
        string[] rows = [.. lines.TakeWhile(line => !string.IsNullOrWhiteSpace(line) && !NoteText.IsRowCount(line))];
        if (rows.Length == 0 || header.Contains('\t'))
        {
            return null;
        }

        // Format-Table pads by the width that is shown, and database tools by the number of characters.
        rule = rule.TrimEnd();
        FixedColumns? columns = FindGaps(rule, [Widen(header), .. rows.Select(Widen)]) is { } shown ? new(shown, countsWidth: true)
            : FindGaps(rule, [header, .. rows]) is { } counted ? new(counted, countsWidth: false)
            : null;
        return columns is not null && 2 * rows.Count(row => columns.Split(row).Count(cell => cell.Length > 0) > 1) >= rows.Length ? columns : null;
    }

    /// <summary>The cells of a line. One that does not keep to the columns is a single cell.</summary>
    public string[] Split(string line)
    {
        string padded = _countsWidth ? Widen(line) : line;
        var cells = new string[_gaps.Count + 1];
        int start = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            int end = i < _gaps.Count ? Math.Min(_gaps[i].CutIn(padded), padded.Length) : padded.Length;
            if (end < 0)
            {
                return [line.Trim()];
            }

            cells[i] = padded[start..end].Replace(Filler, "", StringComparison.Ordinal).Trim();
            start = end;
        }

        return cells;
    }

    private static List<Gap>? FindGaps(string rule, string[] rows)
    {
        var gaps = new List<Gap>();
        int from = rule.IndexOf(' ', rule.Length - rule.TrimStart().Length);
        while (from >= 0)
        {
            int to = from + rule.AsSpan(from).IndexOfAnyExcept(' ');
            if (WidestBlank(rows, from, to) is not { } cut)
            {
                return null;
            }

            gaps.Add(new(from, to, cut));
            from = rule.IndexOf(' ', to);
        }

        return gaps.Count > 0 ? gaps : null;
    }

    // A value may reach past its dashes on either side, and have spaces of its own in the same place in every row.
    // The cut lies where all rows are blank, and their blanks are widest. Of equals it is the last, as text with spaces is aligned left.
    private static int? WidestBlank(string[] rows, int from, int to)
    {
        int? best = null;
        int bestWidth = 0;
        for (int at = from; at < to; at++)
        {
            int width = Array.TrueForAll(rows, row => IsBlankAt(row, at)) ? rows.Sum(row => BlanksAround(row, at, from, to)) : 0;
            if (width > 0 && width >= bestWidth)
            {
                best = at;
                bestWidth = width;
            }
        }

        return best;
    }

    private static int BlanksAround(string row, int at, int from, int to)
    {
        int start = at;
        while (start > from && IsBlankAt(row, start - 1))
        {
            start--;
        }

        int end = at;
        while (end < to && IsBlankAt(row, end))
        {
            end++;
        }

        return end - start;
    }

    private static bool IsBlankAt(string line, int at) => at >= line.Length || line[at] == ' ';

    // Chinese, Japanese and Korean characters, and the full-width forms.
    private static bool IsWide(char c) =>
        c is (>= '\u1100' and <= '\u115F') or (>= '\u2E80' and <= '\uA4CF') or (>= '\uAC00' and <= '\uD7A3')
            or (>= '\uF900' and <= '\uFAFF') or (>= '\uFF00' and <= '\uFF60');

    private static string Widen(string line) => line.Any(IsWide) ? string.Concat(line.Select(c => IsWide(c) ? c + Filler : c.ToString())) : line;

    /// <summary>The positions between two runs of dashes, and the one at which the first rows are cut.</summary>
    private sealed record Gap(int From, int To, int Cut)
    {
        /// <summary>A later row may have a longer value, and is then cut at the nearest blank. It is -1 if there is none.</summary>
        public int CutIn(string line) => IsBlankAt(line, Cut)
            ? Cut
            : Enumerable.Range(From, To - From).Where(at => IsBlankAt(line, at)).DefaultIfEmpty(-1).MinBy(at => Math.Abs(at - Cut));
    }
}
