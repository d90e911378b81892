using System.Text;

namespace CausalDiscovery.Data;

/// <summary>The part of <see cref="ImportOptions"/> that says where the table lies in its file, and how the file is written.</summary>
internal sealed record LayoutOptions
{
    public IReadOnlyList<string>? Header { get; init; }

    public bool? HasHeader { get; init; }

    public int SkipLines { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Worksheet { get; init; }
}
