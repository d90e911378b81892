using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The stages that made a graph, ready to run on other rows.</summary>
/// <param name="Start">The graph that the first stage took, unless that stage starts from a table.</param>
internal sealed record Recipe(CausalGraph? Start, IReadOnlyList<Stage> Stages)
{
    /// <param name="isResampled">Whether a stage's table is the one that replicates are drawn from. A stage on another table stays as it is.</param>
    public static Recipe Of(CausalGraph graph, Predicate<CategoricalData> isResampled)
    {
        List<CausalGraph> history = graph.History();
        int lastOnOtherData = history.FindLastIndex(stage => stage.Data is { } data && data != graph.Data && !isResampled(data));
        int firstRerun = Math.Max(lastOnOtherData + 1, Stage.Of(history[0]).StartsFromTable ? 0 : 1);
        List<Stage> stages = history[firstRerun..].ConvertAll(Stage.Of);
        if (!stages.Exists(stage => stage.Name.IsLearningStep()))
        {
            throw new CausalDiscoveryException(
                "NothingToRerun",
                FaultKind.InvalidOperation,
                $"This graph does not say how it was learned, since it was written by hand or read from a file, so there is nothing to rerun. "
                + $"Measure the result of {GraphRemedies.Learn} or of a learning step.");
        }

        return new(firstRerun == 0 ? null : history[firstRerun - 1], stages);
    }

    /// <summary>The edges of the PAG that the stages give on these rows. A graph that was learned without orientations is given as it is.</summary>
    public List<Edge> Run(CategoricalData rows, RunContext context)
    {
        // Another machine gets only the start's edges and options, and must give the same result.
        CausalGraph? graph = Start is null ? null : StartOf(Start.Variables, TallyNumbers.Of(Start), Start.Stage, Start.Options, rows);
        foreach (Stage stage in Stages)
        {
            graph = rows is not TimeSeries series ? stage.Rerun(graph, rows, context)
                : stage.Name.IsLearningStep() ? SeriesStep.Run(stage, graph, series, context)
                : graph!.HasTime ? Discovery.ToPag(graph, context)
                : graph;
        }

        bool isSkeleton = graph is { Stage: GraphStage.Miic, Options.NoOrientation: true };
        List<Edge> edges = TallyNumbers.Of(isSkeleton ? graph! : Discovery.ToPag(graph!, context));
        return graph!.HasTime ? edges : ForEveryCopy(edges, graph);
    }

    /// <summary>A start of which nothing is known but its edges, as <see cref="TallyNumbers"/> gives them, and its options.</summary>
    public static CausalGraph StartOf(IReadOnlyList<string> variables, List<Edge> edges, GraphStage stage, DiscoveryOptions options, CategoricalData rows)
    {
        var origin = new GraphOrigin(stage) { Options = options };
        return rows is TimeSeries series
            ? GraphBuilder.InTime(variables, edges.Select(edge => TallyNumbers.InTime(edge, series)), origin)
            : new(variables, new(variables.Count, edges), origin);
    }

    // On other rows, another of the columns that record one thing may stand for them. So each of them is given the group's edges.
    private static List<Edge> ForEveryCopy(List<Edge> edges, CausalGraph graph)
    {
        Dictionary<int, int[]> groups = graph.Duplicates.ToDictionary(group => graph.IndexOf(group[0]), group => group.Select(graph.IndexOf).ToArray());
        return [.. edges.SelectMany(edge => CopiesOf(edge.A).SelectMany(a => CopiesOf(edge.B).Select(b => edge with { A = a, B = b }))).Select(edge => edge.A < edge.B ? edge : edge.Flipped)];

        int[] CopiesOf(int node) => groups.GetValueOrDefault(node) ?? [node];
    }
}
