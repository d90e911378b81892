namespace CausalDiscovery.Cmdlets;

/// <summary>The lines of a view, none longer than its width.</summary>
internal sealed class Page(int width)
{
    private const string Indent = "  ";

    private readonly List<string> _lines = [];

    public int Width => width;

    /// <summary>Sentences, whose further lines are not set in.</summary>
    public void Paragraph(string text) => _lines.AddRange(TextWrap.Prose(text, width));

    /// <summary>An entry of a list, whose further lines are set in.</summary>
    public void Entry(string text)
    {
        List<string> lines = TextWrap.Prose(text, width - Indent.Length);
        _lines.AddRange(lines.Select((line, index) => index == 0 ? line : Indent + line));
    }

    /// <summary>Sentences that belong to the line above.</summary>
    public void Detail(string text) => _lines.AddRange(TextWrap.Prose(text, width - Indent.Length).Select(line => Indent + line));

    /// <summary>Lines that fit already, with the first cells of their row on the left.</summary>
    public void Row(string cells, IEnumerable<string> lines)
    {
        string blank = new(' ', TextWrap.WidthOf(cells));
        _lines.AddRange(lines.Select((line, index) => ((index == 0 ? cells : blank) + line).TrimEnd()));
    }

    /// <summary>The headings of a table, each underlined.</summary>
    public void Header(string headings)
    {
        _lines.Add(headings);
        _lines.Add(string.Concat(headings.Select(character => character == ' ' ? ' ' : '-')));
    }

    public void Gap() => _lines.Add("");

    /// <summary>The entries after an empty line, if there are any.</summary>
    public void Entries(IReadOnlyList<string> entries)
    {
        if (entries.Count > 0)
        {
            Gap();
        }

        foreach (string entry in entries)
        {
            Entry(entry);
        }
    }

    public override string ToString() => string.Join('\n', _lines);
}
