namespace CausalDiscovery.Formats;

/// <summary>How the cells of a text are set apart.</summary>
/// <param name="Separator">An ASCII character.</param>
/// <param name="Quote">What may enclose a cell.</param>
/// <param name="Aligned">Any run of spaces and tabs is one separator.</param>
internal sealed record Dialect(char Separator, char Quote = '"', bool Aligned = false)
{
    /// <summary>The text was a <see cref="DrawnTable"/>, whose cells were given this separator.</summary>
    public bool IsDrawn { get; init; }

    public override string ToString() => Separator switch
    {
        _ when IsDrawn => "the columns that its rule shows",
        ',' => "commas",
        ';' => "semicolons",
        '\t' => "tabs",
        ' ' => "spaces",
        '|' => "bars",
        _ => $"'{Separator}'",
    };
}
