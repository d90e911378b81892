using System.Text;
using System.Text.Unicode;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Turns the bytes of a delimited cell into its text, and notes what the user should hear of. Any thread may call it.</summary>
internal sealed class CellReader(string path)
{
    private const int LongestGlance = 1000;

    private readonly object _gate = new();
    private string? _legacyExample;
    private bool _hasUtf8;

    /// <summary>Enough of a cell to judge its row by, whatever bytes it has.</summary>
    public static string Glance(ReadOnlySpan<byte> cell)
    {
        cell = cell[..Math.Min(cell.Length, LongestGlance)];
        return Unquote(CellText.Clean(UnmarkedText.Decode(cell)));
    }

    public string Read(ReadOnlySpan<byte> cell)
    {
        if (cell.Contains((byte)0))
        {
            throw TextFile.NotText(path);
        }

        if (!Utf8.IsValid(cell))
        {
            return ReadLegacy(cell);
        }

        string text = Encoding.UTF8.GetString(cell);
        if (text.Length < cell.Length)
        {
            _hasUtf8 = true;
        }

        return Unquote(CellText.Clean(text));
    }

    public void Tell(RunContext context)
    {
        if (_legacyExample is not null)
        {
            string example = TableFaults.Show(_legacyExample);
            context.Warn(_hasUtf8
                ? Message.Of($"Some bytes are not UTF-8 like the rest of the text, and were read as Windows-1252. If {example} looks wrong, mend it, or give the code page with {ImportSettings.Encoding}.")
                : $"The text is not UTF-8, and was read as Windows-1252. If {example} looks wrong, give the code page with {ImportSettings.Encoding}.");
        }
    }

    private static string Unquote(string text) => text switch
    {
        ['"', .., '"'] => CellText.Clean(text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal)),
        ['\'', .., '\''] => CellText.Clean(text[1..^1].Replace("''", "'", StringComparison.Ordinal)),

        // How exports keep a spreadsheet from dropping leading zeros.
        ['=', '"', .., '"'] => CellText.Clean(text[2..^1]),
        _ => text,
    };

    private string ReadLegacy(ReadOnlySpan<byte> cell)
    {
        string? mended = UnmarkedText.TryMend(cell);
        string text = Unquote(CellText.Clean(mended ?? TextFile.Legacy.GetString(cell)));
        lock (_gate)
        {
            _hasUtf8 |= mended is not null;
            _legacyExample = _legacyExample is null || string.CompareOrdinal(text, _legacyExample) < 0 ? text : _legacyExample;
        }

        return text;
    }
}
