using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Which stages make the graph.</summary>
public enum DiscoveryMethod
{
    /// <summary>The paper's method, then a search on the score of the whole graph. The most accurate.</summary>
    Global,

    /// <summary>The paper's method: MIIC, node scores, edge orientation scores.</summary>
    SearchAndScore,

    /// <summary>MIIC alone.</summary>
    Miic,
}

/// <summary>What MIIC's separating sets must agree with.</summary>
public enum Consistency
{
    /// <summary>With the paths and the arrowheads of the result, as in the paper.</summary>
    Orientation,

    /// <summary>With its paths only.</summary>
    Skeleton,

    /// <summary>With nothing: there is one round.</summary>
    None,
}

/// <summary>How long the global score step searches.</summary>
public enum Effort
{
    /// <summary>A short search.</summary>
    Low,

    /// <summary>The default.</summary>
    Normal,

    /// <summary>Several times as long as the default.</summary>
    High,
}

/// <summary>The choices that decide a learned graph. Each stage reads those that concern it, and hands all on.</summary>
public sealed record DiscoveryOptions
{
    /// <summary>The defaults.</summary>
    public static DiscoveryOptions Default { get; } = new();

    /// <summary>How MIIC and the paper's two steps charge for the size of a model.</summary>
    public Complexity Complexity { get; init; }

    /// <summary>What MIIC's separating sets must agree with.</summary>
    public Consistency Consistency { get; init; }

    /// <summary>MIIC leaves its edges undirected.</summary>
    public bool NoOrientation { get; init; }

    /// <summary>What is known beforehand.</summary>
    public CausalKnowledge? Knowledge { get; init; }

    /// <summary>How long the global score step searches.</summary>
    public Effort Effort { get; init; } = Effort.Normal;

    /// <summary>Seeds the global score step's random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>When a run gives up and returns the best graph so far.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The one variable whose causes are wanted. The graph then has only the variables that bear on it.</summary>
    public string? Target { get; init; }

    /// <summary>In a series, the most steps from a cause to its effect. Null has it chosen.</summary>
    public int? MaxLag { get; init; }

    /// <summary>Every row is taken for an independent observation, whatever its time or unit.</summary>
    public bool IgnoreTime { get; init; }

    /// <summary>The global score step stops at its first good DAG.</summary>
    internal bool IsSketch { get; init; }

    /// <summary>How many variables those around the target were picked from.</summary>
    internal int ChosenFrom { get; init; }
}
