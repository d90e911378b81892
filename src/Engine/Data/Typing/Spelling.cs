namespace CausalDiscovery.Data;

/// <summary>One way in which a value is written in a column.</summary>
internal sealed class Spelling
{
    public required string Text { get; init; }

    /// <summary>The rows that have it, by their weights.</summary>
    public int Count { get; set; }

    public bool IsMissing { get; set; }

    public bool IsNumber { get; set; }

    public double Number { get; set; }

    public NumberShape Shape { get; set; }

    /// <summary>Set where the text reads as a quantity, as 12 ms does. It is a number only if the whole column bears that out.</summary>
    public string? Unit { get; init; }

    /// <summary>The position of its level, once the levels are settled.</summary>
    public int Level { get; set; }
}
