namespace CausalDiscovery.Queries;

/// <summary>What would happen to one variable if others were set.</summary>
/// <param name="Effect">The variable whose rate or mean is wanted.</param>
public sealed record EffectQuestion(string Effect)
{
    /// <summary>The variables to set, all at once: names, or patterns with * and ?. With none, all that could be changed are ranked.</summary>
    public IReadOnlyList<string> Causes { get; init; } = [];

    /// <summary>The levels or numbers to set the only cause to. With none, each level is taken, or five numbers from low to high.</summary>
    public IReadOnlyList<string> Values { get; init; } = [];

    /// <summary>The same by the cause's name. A variable that is named here is a cause.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> ValuesByCause { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The levels of the effect whose rate is wanted, or for a number a limit such as "&gt;200". With none, a number gives its mean.</summary>
    public IReadOnlyList<string> Outcome { get; init; } = [];

    /// <summary>Variables that are known to be set from outside: nothing causes them, measured or hidden.</summary>
    public IReadOnlyList<string> Contextual { get; init; } = [];

    /// <summary>Variables that are known to be all that drives both the causes and the effect. Null leaves that to the graph.</summary>
    public IReadOnlyList<string>? AdjustFor { get; init; }

    /// <summary>In a ranking, a higher rate or mean is the better one.</summary>
    public bool Maximize { get; init; }

    /// <summary>For a series, the last step after the causes are set. Null picks the steps at which the effect arrives.</summary>
    public int? Steps { get; init; }
}
