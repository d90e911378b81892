namespace CausalDiscovery.Queries;

/// <summary>Which part of a graph is wanted.</summary>
internal sealed record GraphSelection
{
    /// <summary>Names, or patterns with * and ?. None stands for all.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The most edges between a named variable and one that is kept. Null stands for 1, or with a direction for any number.</summary>
    public int? Depth { get; init; }

    /// <summary>Keeps what may cause the named variables.</summary>
    public bool Upstream { get; init; }

    /// <summary>Keeps what they may cause.</summary>
    public bool Downstream { get; init; }

    /// <summary>Keeps and follows only firm edges and hidden causes.</summary>
    public bool Firm { get; init; }

    public bool HasDirection => Upstream || Downstream;

    public int Reach => Depth ?? (HasDirection ? int.MaxValue : 1);
}
