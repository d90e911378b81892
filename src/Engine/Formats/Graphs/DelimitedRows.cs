using System.Text;
using System.Text.RegularExpressions;

namespace CausalDiscovery.Formats;

/// <summary>A row of cells, and the line on which it starts.</summary>
internal sealed record DelimitedRow(int Line, string[] Cells);

/// <summary>Cuts an edge list or a matrix into cells. Unlike a CSV library it takes runs of spaces, as R and NumPy write them.</summary>
internal sealed partial class DelimitedRows
{
    private readonly GraphSource _source;
    private readonly string _text;
    private readonly char _delimiter;
    private int _at;
    private int _line = 1;

    private DelimitedRows(GraphSource source)
    {
        _source = source;
        _text = source.Text;
        Match hint = DelimiterHint().Match(_text);
        _delimiter = hint.Success ? hint.Groups["delimiter"].Value[0] : Delimiter(_text);

        // The hint's line end is still to be read, so it counts as a blank row and the lines keep their numbers.
        _at = hint.Length;
    }

    private bool AtRowEnd => _at == _text.Length || _text[_at] is '\n' or '\r';

    /// <summary>The rows that are not blank.</summary>
    public static List<DelimitedRow> Read(GraphSource source)
    {
        var reader = new DelimitedRows(source);
        var rows = new List<DelimitedRow>();
        while (reader._at < source.Text.Length)
        {
            source.Context.ThrowIfCancelled();
            rows.Add(reader.ReadRow());
        }

        return rows.FindAll(row => Array.Exists(row.Cells, cell => cell.Length > 0));
    }

    // A first line such as sep=; tells Excel the delimiter. It may be in quotes, and padded with empty cells.
    [GeneratedRegex("""\A("?)(?i:sep)=(?<delimiter>[^\r\n"])\1(\k<delimiter>| )*(?=[\r\n])""")]
    private static partial Regex DelimiterHint();

    // The first comma, semicolon or tab outside quotes on the first line, else a space.
    private static char Delimiter(string text)
    {
        bool quoted = false;
        foreach (char character in text.AsSpan().TrimStart("\r\n"))
        {
            quoted ^= character == '"';
            if (!quoted && character is ',' or ';' or '\t' or '\n' or '\r')
            {
                return character is '\n' or '\r' ? ' ' : character;
            }
        }

        return ' ';
    }

    private DelimitedRow ReadRow()
    {
        int line = _line;
        var cells = new List<string>();
        while (true)
        {
            SkipSpaces();
            cells.Add(!AtRowEnd && _text[_at] == '"' ? ReadQuoted() : ReadBare());
            SkipSpaces();
            if (AtRowEnd)
            {
                break;
            }

            if (_delimiter != ' ' && _text[_at++] != _delimiter)
            {
                throw _source.Fault("text follows a closing quote. Double any quote inside a name.", _line);
            }
        }

        _at += _text.AsSpan(_at).StartsWith("\r\n") ? 2 : 1;
        _line++;
        return new(line, [.. cells]);
    }

    private void SkipSpaces()
    {
        while (_at < _text.Length && _text[_at] == ' ')
        {
            _at++;
        }
    }

    private string ReadBare()
    {
        int start = _at;
        while (!AtRowEnd && _text[_at] != _delimiter)
        {
            _at++;
        }

        // Nearly every cell of a large matrix is 0, and need not be a string of its own.
        ReadOnlySpan<char> cell = _text.AsSpan(start, _at - start).TrimEnd(' ');
        return cell is "0" ? "0" : cell.ToString();
    }

    private string ReadQuoted()
    {
        var cell = new StringBuilder();
        while (true)
        {
            int close = _text.IndexOf('"', _at + 1);
            if (close < 0)
            {
                throw _source.Fault("a quote is never closed. Close it, or check that the file is whole.", _line);
            }

            ReadOnlySpan<char> part = _text.AsSpan((_at + 1)..close);
            cell.Append(part);
            _line += part.Count('\n');
            _at = close + 1;
            if (_at == _text.Length || _text[_at] != '"')
            {
                return cell.ToString();
            }

            cell.Append('"');
        }
    }
}
