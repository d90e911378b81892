namespace CausalDiscovery.Data;

/// <summary>The part of <see cref="ImportOptions"/> that says which columns are read, and what their cells mean.</summary>
internal sealed record ColumnOptions
{
    public IReadOnlyList<string>? Column { get; init; }

    public IReadOnlyList<string>? ExcludeColumn { get; init; }

    public IReadOnlyList<string>? MissingValue { get; init; }

    public bool MissingAsLevel { get; init; }

    public bool? CaseSensitive { get; init; }

    public IReadOnlyList<string>? Categorical { get; init; }

    public IReadOnlyList<string>? Continuous { get; init; }

    public IReadOnlyDictionary<string, IReadOnlyList<double>>? Cuts { get; init; }

    public string? CountColumn { get; init; }

    public char? DecimalSeparator { get; init; }

    /// <summary>The reader may put the times to use, so they are not reported as left out.</summary>
    public bool MayBeSeries { get; init; }

    /// <summary>Set if the table is a log, of which only the times, kinds and units are read.</summary>
    public EventOptions? Events { get; init; }

    /// <summary>The caller warns of duplicate columns once it knows what the method made of them, so the import only notes them.</summary>
    public bool WarnsOfTwinsLater { get; init; }
}
