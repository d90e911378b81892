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
    private readonly AllCauses _ofAsked;

    public ReportStages(CausalGraph graph, RunContext context)
    {
        Learned = graph;
        Result = graph.Untangled();
        All = IsUntangled ? [.. graph.History().Select(WithAllVariables), Result] : graph.History();
        Asked = Discovery.ToPag(graph.Whole(), context with { OnWarning = null }).Untangled();
        _ofAsked = AllCauses.Of(Asked, context);
        Causes = new(Renumbered(_ofAsked.Possible, Result), Renumbered(_ofAsked.Definite, Result));
    }

    /// <summary>The graph as it was given, with its table.</summary>
    public CausalGraph Learned { get; }

    /// <summary>The last stage. The page numbers variables as it does.</summary>
    public CausalGraph Result { get; }

    public List<CausalGraph> All { get; }

    /// <summary>The PAG that answers questions. For a part of a graph, it is that of the whole.</summary>
    public CausalGraph Asked { get; }

    /// <summary>Among the variables of <see cref="Result"/>, in its numbers.</summary>
    public AllCauses Causes { get; }

    public bool IsUntangled => Result != Learned;

    /// <summary>How many may cause a variable, whether they are drawn or not.</summary>
    public int CountCauses(string variable) => _ofAsked.Possible[Asked.IndexOf(variable)].ToArray().Length;

    /// <summary>For each measured variable that is drawn, the measured ones that may cause it, in the numbers of the whole graph.</summary>
    public NodeSet[] MeasuredCauses() => Renumbered(_ofAsked.Possible, Learned.Whole());

    // The causes of the variables that are drawn, in another graph's numbers. Those that it lacks are dropped.
    private NodeSet[] Renumbered(NodeSet[] causes, CausalGraph graph)
    {
        Dictionary<string, int> numbers = Enumerable.Range(0, graph.Variables.Count).ToDictionary(node => graph.Variables[node]);
        HashSet<string> drawn = [.. Result.Variables];
        int[] numberOf = [.. Asked.Variables.Select(name => numbers.GetValueOrDefault(name, -1))];
        NodeSet[] renumbered = NodeSet.Many(numbers.Count);
        foreach (int effect in Enumerable.Range(0, numberOf.Length).Where(node => numberOf[node] >= 0 && drawn.Contains(Asked.Variables[node])))
        {
            foreach (int cause in causes[effect].ToArray().Where(node => numberOf[node] >= 0))
            {
                renumbered[numberOf[effect]].Add(numberOf[cause]);
            }
        }

        return renumbered;
    }

    private CausalGraph WithAllVariables(CausalGraph stage) => stage with { EdgeSet = GraphBuilder.FromEdges(Result.Variables, stage.Edges, stage.Stage).EdgeSet };
}
