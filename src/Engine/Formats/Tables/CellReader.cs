using System.Text;
using System.Text.Unicode;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Turns the bytes of a delimited cell into its text, and notes what the user should hear of. Any thread may call it.</summary>
internal sealed class CellReader(string path)
{
    private readonly object _gate = new();

    /// <summary>A cell that was not UTF-8, as it was read.</summary>
    public string? LegacyExample { get; private set; }

    public string Read(ReadOnlySpan<byte> cell)
    {
        if (cell.Contains((byte)0))
        {
            throw TextFile.NotText(path);
        }

        return Utf8.IsValid(cell) ? Unquote(CellText.Clean(Encoding.UTF8.GetString(cell))) : ReadLegacy(cell);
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
        string text = Unquote(CellText.Clean(TextFile.Legacy.GetString(cell)));
        lock (_gate)
        {
            LegacyExample = LegacyExample is null || string.CompareOrdinal(text, LegacyExample) < 0 ? text : LegacyExample;
        }

        return text;
    }
}
