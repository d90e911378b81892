using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>How a column was read, as JSON holds it.</summary>
internal sealed record StoredColumn
{
    public required string Name { get; init; }

    public required string ReadAs { get; init; }

    public required int MissingCount { get; init; }

    public required IReadOnlyList<string> Levels { get; init; }

    public IReadOnlyList<double>? Cuts { get; init; }

    public static StoredColumn Of(CategoricalColumn column) =>
        new() { Name = column.Name, ReadAs = column.ReadAs, MissingCount = column.MissingCount, Levels = column.Levels, Cuts = column.Cuts.Count > 0 ? column.Cuts : null };

    public CategoricalColumn ToColumn() => new(Name, Levels, new ColumnCodes(Array.Empty<byte>()), MissingCount) { ReadAs = ReadAs, Cuts = Cuts ?? [] };
}
