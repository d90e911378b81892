using System.Text;
using System.Text.Unicode;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>
/// A table as a console shows it, with a rule under its header: cells stand between bars (psql, mysql, Markdown, boxes)
/// or in fixed columns (sqlcmd, Format-Table).
/// </summary>
internal sealed class DrawnTable
{
    private const int MostLinesAbove = 12;
    private const int LongestLine = 100_000;

    private static readonly char[] Bars = ['|', '│', '┃', '║', '┆'];

    // Where the rule has its joints or, in fixed columns, the blank positions that part the cells.
    private readonly int[] _cuts;
    private readonly bool _hasBars;

    // A bar stands before the first cell, and one after the last.
    private bool _isFramed;

    private DrawnTable(int headerIndex, int[] cuts, bool hasBars)
    {
        HeaderIndex = headerIndex;
        _cuts = cuts;
        _hasBars = hasBars;
    }

    /// <summary>The position among the lines of the one right above the rule.</summary>
    public int HeaderIndex { get; }

    /// <summary>Null if the first lines are not such a table.</summary>
    public static DrawnTable? Detect(ReadOnlySpan<byte> text)
    {
        if (!HasRuleNearTop(text))
        {
            return null;
        }

        List<string> lines = FirstLines(text, DialectSniffer.SampleRows);
        for (int rule = 1; rule < Math.Min(lines.Count, MostLinesAbove); rule++)
        {
            string header = lines[rule - 1];
            if (IsRule(lines[rule]) && !IsRule(header) && !string.IsNullOrWhiteSpace(header) && !StandsAmongRows(lines, rule))
            {
                int[] joints = [.. Enumerable.Range(0, lines[rule].Length).Where(at => IsJoint(lines[rule][at]))];
                DrawnTable? table = joints.Length > 0 && header.AsSpan().ContainsAny(Bars) ? WithBars(header, rule - 1, joints)
                    : joints.Length == 0 ? InFixedColumns(lines, rule)
                    : null;
                if (table is not null)
                {
                    return table;
                }
            }
        }

        return null;
    }

    /// <summary>Latin-1 gives back the very bytes of a line that is not UTF-8.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> line) => Utf8.IsValid(line) ? Encoding.UTF8 : Encoding.Latin1;

    /// <summary>Whether the line has nothing but strokes and joints. Single dashes without a frame stand for missing values.</summary>
    public static bool IsRule(string line) =>
        line.All(c => IsStroke(c) || IsJoint(c) || c is ' ' or ':')
        && line.Any(IsStroke)
        && (IsJoint(line[0]) || line.Zip(line.Skip(1)).Any(pair => IsStroke(pair.First) && IsStroke(pair.Second)));

    /// <summary>Whether a line under the header is a rule, and not a row of dashes that stand for missing values.</summary>
    public bool IsInnerRule(string line) => IsRule(line) && (_hasBars ? !line.Contains(' ') || !line.AsSpan().ContainsAny(Bars) : line.Contains("---", StringComparison.Ordinal));

    /// <summary>The cells of a line. One that does not keep to the columns is a single cell.</summary>
    public string[] Split(string line) => _hasBars ? SplitAtBars(line) : SplitAtBlanks(line);

    private static bool IsStroke(char c) => c is '-' or '=' or '─' or '━' or '═' or '╌';

    private static bool IsJoint(char c) => c is '+' or '|' || (c is >= '\u2500' and <= '\u257F' && !IsStroke(c));

    // Under two lines of as many cells, dashes are a row of missing values, unless a frame encloses the two.
    private static bool StandsAmongRows(List<string> lines, int rule)
    {
        static int CellsIn(string line) => line.AsSpan().ContainsAny(Bars) ? line.Split(Bars).Length : line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

        return rule > 1 && !lines.Take(rule).Any(IsRule) && CellsIn(lines[rule - 2]) == CellsIn(lines[rule]);
    }

    // Keeps the cost of looking from every other file.
    private static bool HasRuleNearTop(ReadOnlySpan<byte> text)
    {
        // The characters for drawing boxes start with this byte.
        const byte BoxDrawing = 0xE2;
        return text.ContainsAny((byte)'-', (byte)'=', BoxDrawing) && FirstLines(text, MostLinesAbove).Exists(IsRule);
    }

    private static List<string> FirstLines(ReadOnlySpan<byte> text, int most)
    {
        var lines = new List<string>();
        while (lines.Count < most && text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and <= LongestLine and var end)
        {
            lines.Add(CellText.WithoutColours(EncodingOf(text[..end]).GetString(text[..end])));
            text = text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        return lines;
    }

    private static DrawnTable WithBars(string header, int headerIndex, int[] joints) =>
        new(headerIndex, joints, hasBars: true) { _isFramed = header.Trim() is [var first, .., var last] && Bars.Contains(first) && Bars.Contains(last) };

    // A value may reach past its dashes on either side, so each cut lies in the widest gap that all rows leave between two runs of them.
    private static DrawnTable? InFixedColumns(List<string> lines, int ruleIndex)
    {
        string rule = lines[ruleIndex].TrimEnd();
        string[] rows = [lines[ruleIndex - 1], .. lines.Skip(ruleIndex + 1).TakeWhile(line => !string.IsNullOrWhiteSpace(line) && !NoteText.IsRowCount(line))];
        var cuts = new List<int>();
        for (int gap = rule.IndexOf(' ', rule.Length - rule.TrimStart().Length); gap >= 0;)
        {
            int next = gap + rule.AsSpan(gap).IndexOfAnyExcept(' ');
            if (WidestBlank(rows, gap, next) is not { } cut)
            {
                return null;
            }

            cuts.Add(cut);
            gap = rule.IndexOf(' ', next);
        }

        var table = new DrawnTable(ruleIndex - 1, [.. cuts], hasBars: false);
        bool fillsColumns = 2 * rows.Skip(1).Count(row => table.Split(row).Count(cell => cell.Length > 0) > 1) >= rows.Length - 1;
        return cuts.Count > 0 && rows.Length > 1 && fillsColumns && !rows[0].Contains('\t') ? table : null;
    }

    // The middle of the widest stretch that is blank in all rows. Text is aligned left, so of equals the one right before the next column wins.
    private static int? WidestBlank(string[] rows, int from, int to)
    {
        int? best = null;
        int bestWidth = 0;
        int width = 0;
        for (int at = from; at < to; at++)
        {
            width = Array.TrueForAll(rows, row => IsBlankAt(row, at)) ? width + 1 : 0;
            bool endsGap = at == to - 1;
            if (width > bestWidth || (width > 0 && width == bestWidth && endsGap))
            {
                best = endsGap ? at : at - (width / 2);
                bestWidth = width;
            }
        }

        return best;
    }

    private static bool IsBlankAt(string line, int at) => at >= line.Length || line[at] == ' ';

    private string[] SplitAtBlanks(string line)
    {
        var cells = new string[_cuts.Length + 1];
        int start = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            int end = i < _cuts.Length ? Math.Min(_cuts[i], line.Length) : line.Length;
            if (!IsBlankAt(line, end))
            {
                return [line.Trim()];
            }

            cells[i] = line[start..end].Trim();
            start = end;
        }

        return cells;
    }

    private string[] SplitAtBars(string line)
    {
        // Where the bars line up with the rule, any others are text. Markdown puts a backslash before those.
        bool linesUp = Array.TrueForAll(_cuts, at => at < line.Length && Bars.Contains(line[at]));
        IEnumerable<int> bars = linesUp ? _cuts : Enumerable.Range(0, line.Length).Where(at => Bars.Contains(line[at]) && (at == 0 || line[at - 1] != '\\'));
        var cells = new List<string>();
        int start = 0;
        foreach (int end in bars.Append(line.Length))
        {
            cells.Add(line[start..end].Trim(' ').Replace("\\|", "|", StringComparison.Ordinal));
            start = end + 1;
        }

        bool hasFrame = _isFramed && cells is ["", _, ..];
        return hasFrame ? [.. cells[1..(cells.Count > 2 && cells[^1].Length == 0 ? ^1 : ^0)]] : [.. cells];
    }
}
