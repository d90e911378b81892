using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>One of the first rows of a table, as text.</summary>
internal sealed record SampleRow(long Line, string[] Cells)
{
    public int Filled { get; } = Array.FindAll(Cells, cell => cell.Length > 0).Length;

    public bool IsComment => Cells[0].StartsWith('#') || Cells[0].StartsWith("//", StringComparison.Ordinal);

    /// <summary>The line of dashes that database tools and Markdown put under a header.</summary>
    public bool IsRule => Array.TrueForAll(Cells, cell => !cell.AsSpan().ContainsAnyExcept("-:=+"))
        && (Array.TrueForAll(Cells, cell => cell.Length != 1) || Array.Exists(Cells, cell => cell.Length > 2));

    /// <summary>A letter or a number is too likely a value as well.</summary>
    public static bool IsTellingName(string name) => name.Length > 1 && !NumberText.TryParse(name, out _, out _);

    public string At(int column) => column < Cells.Length ? Cells[column] : "";

    public bool Repeats(SampleRow other) => Cells.AsSpan().SequenceEqual(other.Cells);

    /// <summary>Empty cells at the end make no difference.</summary>
    public bool RepeatsInAnyCase(SampleRow other)
    {
        for (int i = 0; i < Math.Max(Cells.Length, other.Cells.Length); i++)
        {
            if (!At(i).Equals(other.At(i), StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }
}
