namespace CausalDiscovery;

/// <summary>What is known of a hidden cause's nature.</summary>
public enum HiddenCauseKind
{
    /// <summary>It shows only as a &lt;-&gt; edge, so nothing is known of its states.</summary>
    Pair,

    /// <summary>Each row is in one of a few states.</summary>
    States,

    /// <summary>It is a quantity, which may be anywhere from low to high.</summary>
    Quantity,
}

/// <summary>Something that the table lacks, and that drives several of its variables.</summary>
public sealed record HiddenCause
{
    internal HiddenCause(HiddenCauseKind kind, IEnumerable<string> variables, double? confidence)
    {
        Kind = kind;
        Variables = variables.Order(StringComparer.Ordinal).ToFixedList();
        Confidence = confidence;
    }

    /// <summary>A name that no variable of its graph has, such as Hidden1. Null for a pair.</summary>
    public string? Name { get; internal init; }

    /// <summary>What is known of its nature.</summary>
    public HiddenCauseKind Kind { get; }

    /// <summary>The variables that it drives, in ordinal order.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The measured variables that seem to cause it, in ordinal order.</summary>
    public IReadOnlyList<string> Causes { get; internal init; } = FixedList<string>.None;

    /// <summary>The chance that it exists. Null for a pair whose edge was not measured.</summary>
    public double? Confidence { get; }

    /// <summary>Whether <see cref="Confidence"/> is 0.9 or more. Null where nothing was measured.</summary>
    public bool? IsFirm => Confidence is null ? null : Confidence >= EdgeSupport.Firm;

    /// <summary>Its states, the rarest first. A quantity has two: high and low. A pair has none.</summary>
    public IReadOnlyList<HiddenState> States { get; internal init; } = FixedList<HiddenState>.None;

    /// <summary>What it says, in plain words.</summary>
    public string Meaning => HiddenCauseWords.Meaning(this);

    /// <summary>Null for a pair.</summary>
    internal HiddenShape? Shape { get; init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name ?? "Hidden"} --> {Variables}";

    /// <summary>Whether the two may be linked through it alone: it drives one, and drives or follows from the other.</summary>
    internal bool Explains(string one, string other) =>
        (Variables.Contains(one) ? IsNextTo(other) : Variables.Contains(other) && IsNextTo(one)) && !StillCauses(one, other) && !StillCauses(other, one);

    internal bool IsNextTo(string variable) => Variables.Contains(variable) || Causes.Contains(variable);

    internal bool StillCauses(string cause, string effect) => Shape?.OtherCauses.GetValueOrDefault(effect)?.Contains(cause) == true;
}

/// <summary>What it takes to fit a hidden cause's model again.</summary>
/// <param name="Dimensions">Of its factor, or 0 if it has classes.</param>
/// <param name="OtherCauses">The measured causes of each of its variables that has some.</param>
internal sealed record HiddenShape(int Dimensions, IReadOnlyDictionary<string, IReadOnlyList<string>> OtherCauses);
