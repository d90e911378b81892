using System.Diagnostics;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The stages that made a graph, each with its options, ready to run on other rows.</summary>
/// <param name="Start">The graph that the first stage took, unless that stage is MIIC.</param>
internal sealed record Recipe(CausalGraph? Start, IReadOnlyList<(GraphStage Stage, DiscoveryOptions Options)> Stages)
{
    /// <param name="isResampled">Whether a stage's table is the one that replicates are drawn from. A stage on another table stays as it is.</param>
    public static Recipe Of(CausalGraph graph, Predicate<CategoricalData> isResampled)
    {
        List<CausalGraph> history = graph.History();
        int onOtherData = history.FindLastIndex(stage => stage.Data is { } data && data != graph.Data && !isResampled(data));
        int start = Math.Max(onOtherData, history[0].Stage == GraphStage.Miic ? -1 : 0);
        List<CausalGraph> stages = history[(start + 1)..];
        return stages.Exists(stage => stage.Stage.IsLearningStep())
            ? new(start < 0 ? null : history[start], stages.ConvertAll(stage => (stage.Stage, stage.Options)))
            : throw new CausalDiscoveryException(
                "NothingToRerun",
                FaultKind.InvalidOperation,
                $"This graph does not say how it was learned, since it was written by hand or read from a file, so there is nothing to rerun. "
                + $"Measure the result of {GraphRemedies.Learn} or of a learning step.");
    }

    /// <summary>The PAG that the stages give on these rows. A graph that was learned without orientations is given as it is.</summary>
    public MixedGraph Run(CategoricalData data, RunContext context)
    {
        // Another machine gets only the start's edges and options, and must give the same result.
        CausalGraph graph = Start is null ? null! : new(Start.Variables, Start.Structure, Start.Stage) { Options = Start.Options };
        foreach ((GraphStage stage, DiscoveryOptions options) in Stages)
        {
            graph = stage switch
            {
                GraphStage.Miic => Discovery.Miic(data, options, context),
                GraphStage.NodeScore => Discovery.ScoreNodes(graph, data, options, context),
                GraphStage.EdgeOrientation => Discovery.OrientEdges(graph, data, options, context),
                GraphStage.GlobalScore => Discovery.ScoreGlobally(graph, data, options, context),
                GraphStage.Mag => GraphTheory.ToMag(graph, context: context),
                GraphStage.Pag => Discovery.ToPag(graph, context),
                _ => throw new UnreachableException($"No step gives a {stage} graph."),
            };
        }

        return graph is { Stage: GraphStage.Miic, Options.NoOrientation: true } ? graph.Structure : Discovery.ToPag(graph, context).Structure;
    }
}
