using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Formats;

/// <summary>
/// The stages that a report steps through, all with the same variables. Where a graph has firm hidden causes, those are variables too,
/// and one more stage puts them in place of their tangles.
/// </summary>
internal sealed class ReportStages
{
    public ReportStages(CausalGraph graph, RunContext context)
    {
        Learned = graph;
        Result = graph.Untangled();
        All = IsUntangled ? [.. graph.History().Select(WithAllVariables), Result] : graph.History();
        Causes = AllCauses.Of(Discovery.ToPag(graph, context with { OnWarning = null }).Untangled(), context);
    }

    /// <summary>The graph as it was given, with its table.</summary>
    public CausalGraph Learned { get; }

    /// <summary>The last stage. The page numbers variables as it does.</summary>
    public CausalGraph Result { get; }

    public List<CausalGraph> All { get; }

    public AllCauses Causes { get; }

    public bool IsUntangled => Result != Learned;

    /// <summary>For each measured variable, the measured ones that may cause it, in the learned graph's numbers.</summary>
    public NodeSet[] MeasuredCauses()
    {
        if (!IsUntangled)
        {
            return Causes.Possible;
        }

        Dictionary<string, int> numbers = Enumerable.Range(0, Learned.Variables.Count).ToDictionary(node => Learned.Variables[node]);
        int[] learned = [.. Result.Variables.Select(name => numbers.GetValueOrDefault(name, -1))];
        NodeSet[] causes = NodeSet.Many(numbers.Count);
        foreach (int effect in Enumerable.Range(0, learned.Length).Where(node => learned[node] >= 0))
        {
            foreach (int cause in Causes.Possible[effect].ToArray().Where(node => learned[node] >= 0))
            {
                causes[learned[effect]].Add(learned[cause]);
            }
        }

        return causes;
    }

    private CausalGraph WithAllVariables(CausalGraph stage) => stage with { EdgeSet = GraphBuilder.FromEdges(Result.Variables, stage.Edges, stage.Stage).EdgeSet };
}
