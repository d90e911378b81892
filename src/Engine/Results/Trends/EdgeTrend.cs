using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>Which way one end of an edge goes with the other, while its other causes are held fixed.</summary>
public sealed record EdgeTrend
{
    private readonly IReadOnlyList<string> _heldFixed = FixedList<string>.None;
    private readonly IReadOnlyList<TrendPoint> _points = FixedList<TrendPoint>.None;

    internal EdgeTrend()
    {
    }

    /// <summary>The variable that is varied.</summary>
    public string Cause { get; internal init; } = "";

    /// <summary>The variable that follows.</summary>
    public string Effect { get; internal init; } = "";

    /// <summary>The level whose chance is followed, or null if the effect is a number.</summary>
    public string? EffectLevel { get; internal init; }

    /// <summary>The effect's other causes.</summary>
    public IReadOnlyList<string> HeldFixed { get => _heldFixed; internal init => _heldFixed = value.ToFixedList(); }

    /// <summary>The shape of the curve.</summary>
    public TrendKind Kind { get; internal init; }

    /// <summary>The cause's number above which the effect jumps or drops. Null for the other kinds.</summary>
    public double? Threshold { get; internal init; }

    /// <summary>With nothing held fixed, the two go together the other way round.</summary>
    public bool IsReversed { get; internal init; }

    /// <summary>The trend in plain words, such as "Latency rises with Load".</summary>
    public string Summary { get; internal init; } = "";

    /// <summary><see cref="Summary"/>, with what is held fixed and whether the raw association is reversed.</summary>
    public string Sentence => TrendWords.Sentence(this);

    /// <summary>The curve, in rising order of the cause's numbers or in the order of its levels.</summary>
    public IReadOnlyList<TrendPoint> Points { get => _points; internal init => _points = value.ToFixedList(); }

    /// <inheritdoc/>
    public override string ToString() => Sentence;
}
