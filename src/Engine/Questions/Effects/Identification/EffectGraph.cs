namespace CausalDiscovery.Queries;

/// <summary>A graph as questions about effects ask it. Threads may share it.</summary>
internal abstract class EffectGraph
{
    /// <summary>The steps after the causes at which the effect is wanted unless others are asked for. Without time there is only step 0.</summary>
    public virtual int[] UsualSteps(int[] causes, int effect) => [0];

    /// <param name="adjustFor">What the user knows to be all that confounds. Null leaves it to the graph.</param>
    public abstract Identification Identify(int[] causes, int effect, int step, int[]? adjustFor, RunContext context);

    /// <summary>Whether the graph is sure that the one causes the other, with no step between them.</summary>
    public abstract bool IsSureCause(int cause, int other);

    protected static CausalDiscoveryException HasCause(CausalEdge edge, string name) => new(
        "ContextualHasCause",
        FaultKind.InvalidArgument,
        $"The edge '{edge}' says that something causes '{name}', so it is not set from outside. "
        + $"If it is, correct the graph, or learn it again with {EffectRemedies.LearnWithContextual}.");
}
