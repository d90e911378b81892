namespace CausalDiscovery;

// This is the one list of stages: see Stage.Of. A new member goes last, since its number is public.

/// <summary>The step that made a graph.</summary>
public enum GraphStage
{
    /// <summary>Written by hand, or read from a file that does not say.</summary>
    Given,

    /// <summary>MIIC's graph. It may have undirected edges and cycles.</summary>
    Miic,

    /// <summary>The paper's step 1.</summary>
    NodeScore,

    /// <summary>The paper's step 2.</summary>
    EdgeOrientation,

    /// <summary>The search on the score of the whole graph.</summary>
    GlobalScore,

    /// <summary>A maximal ancestral graph.</summary>
    Mag,

    /// <summary>A partial ancestral graph, which shows only what all equivalent graphs agree on.</summary>
    Pag,
}

internal static class GraphStages
{
    /// <summary>The stage learns from data, so it can be rerun, and some of its arrows are arbitrary choices.</summary>
    public static bool IsLearningStep(this GraphStage stage) => stage is not (GraphStage.Given or GraphStage.Mag or GraphStage.Pag);
}
