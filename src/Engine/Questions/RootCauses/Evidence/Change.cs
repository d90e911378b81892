namespace CausalDiscovery.Incidents;

internal enum ChangeKind
{
    /// <summary>A number's level moved.</summary>
    Shift,

    /// <summary>A number strays from its middle more often, or less.</summary>
    Spread,

    /// <summary>A number has far outliers, or sudden jumps.</summary>
    Spike,

    /// <summary>A level became commoner or rarer.</summary>
    Level,

    /// <summary>A category goes against its causes more often.</summary>
    Mismatch,
}

/// <summary>The clearest way in which a variable differs between the periods, given some causes.</summary>
/// <param name="Evidence">Minus the logarithm of the chance of as much without any change, allowing for all the ways that were tried.</param>
internal sealed record Change(double Evidence, ChangeKind Kind, Scope Scope, Window Window)
{
    /// <summary>How far a row of the incident is from the usual, in standard deviations.</summary>
    public double Size { get; init; }

    /// <summary>The share of a number's move that its causes did not foretell, with no slack allowed.</summary>
    public double Unforetold { get; init; } = 1;

    /// <summary>For a category, or the words among numbers, the level that rose most.</summary>
    public int Level { get; init; }

    /// <summary>What the causes let one expect in a row: a number, or the chance of <see cref="Level"/>.</summary>
    public Func<int, double>? Expected { get; init; }

    public bool IsOfLevels => Kind is ChangeKind.Level or ChangeKind.Mismatch;

    public static Change None(Scope scope, ChangeKind kind) => new(0, kind, scope, scope.Whole);

    public Change OrStronger(Change other) => other.Evidence > Evidence ? other : this;
}
