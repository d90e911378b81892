using System.Buffers;
using System.Globalization;

namespace CausalDiscovery.Evaluation;

/// <summary>Reads the words, numbers and punctuation of BIF text, skipping comments and keeping count of lines.</summary>
internal sealed class BifTokens(string text, string path)
{
    private const int LongestShown = 40;
    private static readonly SearchValues<char> Punctuation = SearchValues.Create("{}()[],;|\"");

    private int _position;
    private int _line = 1;

    /// <summary>The line of the next token.</summary>
    public int Line => AtEnd && text.EndsWith('\n') ? _line - 1 : _line;

    public bool AtEnd => Peek().IsEmpty;

    public CausalDiscoveryException Fault(string id, int line, FormattableString message, FaultKind kind = FaultKind.InvalidData) =>
        new(id, kind, FormattableString.Invariant($"'{path}', line {line}: ") + FormattableString.Invariant(message));

    public CausalDiscoveryException Unexpected(string wanted)
    {
        ReadOnlySpan<char> token = Peek();
        string found = token.IsEmpty ? "the file ends"
            : token.ContainsAnyInRange('\0', '\b') ? "the file holds binary data"
            : $"found '{token[..Math.Min(token.Length, LongestShown)]}'";
        return Fault("InvalidBif", Line, $"Expected {wanted}, but {found}. Check that this is a whole network in BIF.");
    }

    /// <summary>Takes the next token if it is this keyword or mark.</summary>
    public bool Accept(string token)
    {
        bool matches = Peek().Equals(token, StringComparison.OrdinalIgnoreCase);
        _position += matches ? token.Length : 0;
        return matches;
    }

    public void Expect(string token)
    {
        if (!Accept(token))
        {
            throw Unexpected($"'{token}'");
        }
    }

    public string Name() => TryName() ?? throw Unexpected("a name");

    public string? TryName()
    {
        ReadOnlySpan<char> token = Peek();
        bool isQuoted = token is ['"', .. var inner, '"'] && !inner.IsWhiteSpace();
        if (!isQuoted && (token.IsEmpty || Punctuation.Contains(token[0])))
        {
            return null;
        }

        _position += token.Length;
        return (isQuoted ? token[1..^1] : token).ToString();
    }

    /// <summary>The names up to a closing mark. Commas part them; where there is none, blanks do, unless one name is wanted.</summary>
    public string[] Names(string closing, int? wanted = null)
    {
        List<List<string>> groups = [[]];
        while (!Accept(closing))
        {
            if (groups[^1].Count > 0 && Accept(","))
            {
                groups.Add([]);
            }
            else
            {
                groups[^1].Add(TryName() ?? throw Unexpected($"a name or '{closing}'"));
            }
        }

        groups.RemoveAll(words => words.Count == 0);
        return groups.Count == 1 && wanted != 1 ? [.. groups[0]] : [.. groups.Select(words => string.Join(' ', words))];
    }

    public double Number(string wanted)
    {
        ReadOnlySpan<char> token = Peek();
        if (!double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number))
        {
            throw Unexpected(wanted);
        }

        _position += token.Length;
        return number;
    }

    /// <summary>The numbers up to a semicolon.</summary>
    public double[] Numbers()
    {
        var numbers = new List<double>();
        while (!Accept(";"))
        {
            numbers.Add(Number("a probability or ';'"));
            Accept(",");
        }

        return [.. numbers];
    }

    /// <summary>Skips a property, which is free text up to a semicolon outside quotes, if one comes next.</summary>
    public bool SkipProperty()
    {
        if (!Accept("property"))
        {
            return false;
        }

        (int line, bool quoted) = (_line, false);
        for (; _position < text.Length; Advance())
        {
            quoted ^= text[_position] == '"';
            if (!quoted && text[_position] == ';')
            {
                _position++;
                return true;
            }
        }

        throw Fault("InvalidBif", line, $"This property never ends. Close its quotes, and end it with ';'.");
    }

    private ReadOnlySpan<char> Peek()
    {
        SkipBlanksAndComments();
        ReadOnlySpan<char> rest = text.AsSpan(_position);
        if (rest is ['"', ..] && rest[1..].IndexOfAny('"', '\n', '\r') is >= 0 and int close && rest[close + 1] == '"')
        {
            return rest[..(close + 2)];
        }

        int length = 0;
        while (length < rest.Length && !char.IsWhiteSpace(rest[length]) && !Punctuation.Contains(rest[length]) && rest[length..] is not ['/', '/' or '*', ..])
        {
            length++;
        }

        return rest[..Math.Min(rest.Length, Math.Max(1, length))];
    }

    private void SkipBlanksAndComments()
    {
        while (_position < text.Length)
        {
            ReadOnlySpan<char> rest = text.AsSpan(_position);
            int length = rest switch
            {
                ['/', '/', ..] => rest.IndexOfAny('\n', '\r') is >= 0 and int end ? end : rest.Length,
                ['/', '*', ..] => rest[2..].IndexOf("*/") is >= 0 and int end ? end + 4 : throw Fault("InvalidBif", _line, $"This comment never ends. Close it with */."),
                _ => char.IsWhiteSpace(rest[0]) ? 1 : 0,
            };
            if (length == 0)
            {
                return;
            }

            for (; length > 0; length--)
            {
                Advance();
            }
        }
    }

    private void Advance() => _line += text.AsSpan(_position++) is ['\n', ..] or ['\r', not '\n', ..] ? 1 : 0;
}
