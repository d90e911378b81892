using System.Globalization;

namespace CausalDiscovery;

/// <summary>Two levels that are seen together more often than chance would have it. It is no effect size.</summary>
public sealed record LevelAssociation
{
    internal LevelAssociation(string from, string fromLevel, string to, string toLevel, int rows, double lift) =>
        (From, FromLevel, To, ToLevel, Rows, Lift) = (from, fromLevel, to, toLevel, rows, lift);

    /// <summary>The edge's left variable.</summary>
    public string From { get; }

    /// <summary>Its level.</summary>
    public string FromLevel { get; }

    /// <summary>The edge's right variable.</summary>
    public string To { get; }

    /// <summary>Its level.</summary>
    public string ToLevel { get; }

    /// <summary>The number of rows with both levels.</summary>
    public int Rows { get; }

    /// <summary>That number over the one expected if the variables were unrelated.</summary>
    public double Lift { get; }

    /// <inheritdoc/>
    public override string ToString()
    {
        string times = Lift.ToString(Lift < 1.1 ? "0.00" : "0.0", CultureInfo.InvariantCulture);
        return $"{Having(From, FromLevel)} goes with {Having(To, ToLevel)}, {times} times as often as expected";
    }

    // A bin's label has its own sign, or is a range.
    private static string Having(string variable, string level) => level switch
    {
        ['>', ' ', ..] or ['<', '=', ' ', ..] => $"{variable} {level}",
        ['(', .., ']'] => $"{variable} in {level}",
        _ => $"{variable} = {level}",
    };
}
