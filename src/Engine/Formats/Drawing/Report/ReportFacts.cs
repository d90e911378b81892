using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Formats;

/// <summary>All that the report's scripts show. They draw no conclusions of their own.</summary>
internal static class ReportFacts
{
    // Every absent pair has a reason, so their number grows with the square of this.
    private const int MostVariablesWithRemovals = 250;

    public static object Of(CausalGraph graph, Scene scene, RunContext context)
    {
        List<CausalGraph> stages = graph.History();
        TableSummary? table = graph.Table;
        return new
        {
            graph.Variables,
            Size = new[] { Math.Ceiling(scene.Width), Math.Ceiling(scene.Height) },
            table?.Rows,
            Columns = table?.Columns.Select(StoredColumn.Of),
            LeftOut = table?.LeftOut?.Select(column => new { Name = column.Key, TakenFor = column.Value }),
            CrossTables = table?.CrossTablesOf(stages, context),
            Stages = stages.ConvertAll(Stage),
            Outlines = new { Tail = EdgeStyle.Outline(EdgeMark.Tail), Arrow = EdgeStyle.Outline(EdgeMark.Arrow), Circle = EdgeStyle.Outline(EdgeMark.Circle) },
            Causes = Causes(Discovery.ToPag(graph, context with { OnWarning = null }), context),
            Removals = graph.Variables.Count > MostVariablesWithRemovals ? null : StoredRemovals.Of(stages[0].Changes.Where(StoredRemovals.CanHold), graph.Variables, context),
        };
    }

    private static object Stage(CausalGraph stage)
    {
        (string title, string about) = Describe(stage);
        return new
        {
            Title = title,
            About = about,
            Edges = stage.Edges.Select(Edge),

            // MIIC's removals are from a complete graph, which is not drawn.
            Changes = stage.Stage == GraphStage.Miic && stage.Variables.Count > MostVariablesWithRemovals
                ? []
                : stage.Changes.Where(change => !StoredRemovals.CanHold(change)).Select(StoredChange.Of),
            NearMisses = stage.NearMisses.Select(edge => new { edge.From, edge.Type, edge.To, edge.Stability }),
            Legend = Legend.Samples(stage).Select(sample => new { Text = Legend.Sentence(sample.Meaning), Look = Look(sample) }),
            LegendNote = Legend.Note(stage),
        };
    }

    private static object Edge(CausalEdge edge) => new { Known = StoredEdge.Of(edge), edge.Meaning, Association = edge.Association?.ToString(), Look = Look(edge) };

    private static object Look(CausalEdge edge) => new
    {
        Colour = EdgeStyle.Colour(edge),
        Width = EdgeStyle.Width(edge),
        Dashes = EdgeStyle.Dashes(edge),
        Marks = new[] { edge.FromMark, edge.ToMark }.Select(mark => new object[] { mark, EdgeStyle.Fill(edge, mark), EdgeStyle.OutlineWidth(edge, mark) }),
    };

    private static (string Title, string About) Describe(CausalGraph stage) => stage.Stage switch
    {
        GraphStage.Miic => ("MIIC", "Every pair starts linked. MIIC removes a link when chance or other variables explain it, then points the rest."),
        GraphStage.NodeScore => ("Node scores", "Each variable keeps the neighbours that help to predict it."),
        GraphStage.EdgeOrientation => ("Edge orientation", "An edge is turned where another direction, or a hidden cause, fits the data better."),
        GraphStage.GlobalScore => ("Global score", "Edges are added, removed and turned while the score of the whole graph improves."),
        GraphStage.Mag => ("MAG", "One graph of the measured variables, in which a dashed line stands for something hidden."),
        GraphStage.Pag => ("PAG", "Several graphs fit the data equally well. This shows what they agree on, and a circle where they differ."),
        _ => ("As given", "The graph as it was written or read."),
    };

    // For each variable, its possible and its definite causes as bits in Base64: lists would take many times the room on a long chain.
    private static string[][] Causes(CausalGraph pag, RunContext context)
    {
        var paths = new CausalPaths(pag);
        var causes = new string[pag.Variables.Count][];
        context.For(causes.Length, effect => causes[effect] = Find(effect), "Finding possible causes");
        return causes;

        string[] Find(int effect)
        {
            (PathLink?[] possible, NodeSet definite) = (paths.Cheapest(effect, _ => 0), paths.Definite(effect));
            return [Bits(node => possible[node] is not null), Bits(node => possible[node] is not null && definite.Contains(node))];
        }

        string Bits(Predicate<int> isSet)
        {
            var bytes = new byte[(causes.Length + 7) / 8];
            for (int node = 0; node < causes.Length; node++)
            {
                bytes[node / 8] |= (byte)(isSet(node) ? 1 << (node % 8) : 0);
            }

            return Convert.ToBase64String(bytes.AsSpan().TrimEnd((byte)0));
        }
    }
}
