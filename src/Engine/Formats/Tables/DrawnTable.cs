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

    // Null where the cells stand between bars.
    private readonly FixedColumns? _columns;
    private readonly int[] _joints = [];

    // A bar stands before the first cell, and one after the last.
    private readonly bool _isFramed;

    private DrawnTable(int headerIndex, FixedColumns columns)
    {
        HeaderIndex = headerIndex;
        _columns = columns;
    }

    private DrawnTable(int headerIndex, string header, int[] joints)
    {
        HeaderIndex = headerIndex;
        _joints = joints;
        _isFramed = header.Trim() is [var first, .., var last] && Bars.Contains(first) && Bars.Contains(last);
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
                if (joints.Length > 0 && header.AsSpan().ContainsAny(Bars))
                {
                    return new(rule - 1, header, joints);
                }

                if (joints.Length == 0 && FixedColumns.Find(header, lines[rule], lines.Skip(rule + 1)) is { } columns)
                {
                    return new(rule - 1, columns);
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
    public bool IsInnerRule(string line) =>
        IsRule(line) && (_columns is null ? !line.Contains(' ') || !line.AsSpan().ContainsAny(Bars) : HasLongStroke(line));

    /// <summary>The cells of a line. One that does not keep to the columns is a single cell.</summary>
    public string[] Split(string line) => _columns?.Split(line) ?? SplitAtBars(line);

    private static bool IsStroke(char c) => c is '-' or '=' or '─' or '━' or '═' or '╌';

    private static bool HasLongStroke(string line) => line.Split(' ').Any(run => run.Length > 2);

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

    private string[] SplitAtBars(string line)
    {
        // Where the bars line up with the rule, any others are text. Markdown puts a backslash before those.
        bool linesUp = Array.TrueForAll(_joints, at => at < line.Length && Bars.Contains(line[at]));
        IEnumerable<int> bars = linesUp ? _joints : Enumerable.Range(0, line.Length).Where(at => Bars.Contains(line[at]) && (at == 0 || line[at - 1] != '\\'));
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
