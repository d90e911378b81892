namespace CausalDiscovery.Learning;

/// <summary>How a replicate's rows are drawn.</summary>
public enum Resampling
{
    /// <summary>Half the rows, each at most once.</summary>
    Subsample,

    /// <summary>As many rows as the table has, with replacement.</summary>
    Bootstrap,
}

/// <summary>How the stability of edges is measured.</summary>
public sealed record StabilityOptions
{
    internal const int DefaultReplicates = 100;

    /// <summary>How often the pipeline is rerun.</summary>
    public int Replicates { get; init; } = DefaultReplicates;

    /// <summary>Seeds the draws.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How the rows are drawn.</summary>
    public Resampling Resampling { get; init; }

    /// <summary>Edges with a lower share of replicates are removed.</summary>
    public double Threshold { get; init; }
}
