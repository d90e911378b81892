namespace CausalDiscovery.Queries;

/// <summary>What an effect's rate or mean would be if its cause were set to one level. A rate runs from 0 to 1.</summary>
public sealed record CausalEffect
{
    internal CausalEffect()
    {
    }

    /// <summary>The variable that is set. Several have commas between them.</summary>
    public string Cause => string.Join(", ", Parts.Select(part => part.Cause));

    /// <summary>What it is set to. For several causes, their levels in the same order.</summary>
    public string Level => string.Join(", ", Parts.Select(part => part.Level));

    /// <summary>The same as a number. Null unless one cause is set to a number.</summary>
    public double? Value { get; internal init; }

    /// <summary>The variable that was asked about.</summary>
    public string Effect { get; internal init; } = "";

    /// <summary>The levels of the effect whose rate is given, such as "yes" or "above 200". Null where its mean is given.</summary>
    public string? Outcome { get; internal init; }

    /// <summary>In a series, the number of steps after the one in which the cause is set.</summary>
    public int? Step { get; internal init; }

    /// <summary>The same as a time. Null where steps are only numbered.</summary>
    public TimeSpan? Delay { get; internal init; }

    /// <summary>The rate or mean with the cause set in every row. Null unless it is identified.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The low end of the 95% interval or, if the effect is not identified, of those of all the graphs that remain. Null if nothing bounds it.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The high end.</summary>
    public double? Upper { get; internal init; }

    /// <summary>The rate or mean where the cause merely happens to have this level. Null if it never has.</summary>
    public double? Observed { get; internal init; }

    /// <summary>The number of rows with this level. Null for a number.</summary>
    public int? Rows { get; internal init; }

    /// <summary>The rate or mean of all rows, as things are.</summary>
    public double Overall { get; internal init; }

    /// <summary><see cref="Estimate"/> less <see cref="Overall"/>.</summary>
    public double? Change => Estimate - Overall;

    /// <summary>The low end of the change's own interval or range.</summary>
    public double? ChangeLower { get; internal init; }

    /// <summary>The high end.</summary>
    public double? ChangeUpper { get; internal init; }

    /// <summary>The variables that were held fixed. For a range, those that any of its graphs holds fixed.</summary>
    public IReadOnlyList<string> AdjustedFor { get; internal init; } = FixedList<string>.None;

    /// <summary>All the graphs that remain give this one answer.</summary>
    public bool IsIdentified { get; internal init; }

    /// <summary>In none of them does the cause reach the effect.</summary>
    public bool HasNoEffect { get; internal init; }

    /// <summary>If it is not identified, the knowledge that would settle it.</summary>
    public string? SettledBy { get; internal init; }

    /// <summary>Where the level never occurs, so that the answer rests on the model. Null if there is no such place.</summary>
    public string? Caveat { get; internal init; }

    /// <summary>Its place in a ranking, from 1.</summary>
    public int? Rank { get; internal init; }

    /// <summary>This answer in plain words.</summary>
    public string Meaning { get; internal init; } = "";

    /// <summary>All the answers to the question in plain words.</summary>
    public string Summary { get; internal init; } = "";

    internal IReadOnlyList<(string Cause, string Level)> Parts { get; init; } = [];

    /// <summary>The lowest and highest estimates of the graphs that remain, without their intervals.</summary>
    internal Bounds Estimates { get; init; }

    /// <summary>The fall and the rise that the rows show beyond chance, in the graphs that are kindest to each.</summary>
    internal (double Fall, double Rise) Surest { get; init; }

    /// <summary>The typical width of the intervals that it is shown with, which decides the digits of all.</summary>
    internal double? UsualWidth { get; init; }

    internal bool MayHaveNoEffect { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Meaning;
}
