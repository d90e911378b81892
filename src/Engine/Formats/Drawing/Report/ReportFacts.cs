using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Formats;

/// <summary>All that the report's scripts show. They draw no conclusions of their own.</summary>
internal static class ReportFacts
{
    // Every absent pair has a reason, so their number grows with the square of this.
    private const int MostVariablesWithRemovals = 250;

    public static object Of(ReportStages shown, RunContext context)
    {
        CausalGraph graph = shown.Learned;
        IReadOnlyList<string> variables = shown.Result.Variables;
        List<CausalGraph> stages = graph.History();
        TableSummary? table = graph.Table;
        return new
        {
            Variables = variables,
            HiddenCauses = graph.HiddenCauses.Select(cause => new
            {
                cause.Name,
                cause.Meaning,
                cause.Confidence,
                States = cause.States.Select(state => $"{state}"),
                RarestState = cause.States.MinBy(state => state.Share)?.Description,
            }),
            Source = graph.Source is { } source ? SourceText.Brief(source) : null,
            SharedStart = SharedStart.Of(shown.Result),
            Verdict = ReportFindings.Verdict(shown.Result, Doubts.IsUnmeasured(graph)),
            Doubts = ReportDoubts.Of(graph).Select(note => note.In(context.Vocabulary)),
            IsPart = graph.Part() is not null,
            graph.Duplicates,
            WhyAbsent = Message.Of($"To see why it is not linked to another variable, use {GraphRemedies.AskWhyAbsent}.").In(context.Vocabulary),
            table?.Rows,
            Reading = ReadingNotes.Of(graph.Whole()),
            Events = graph.Origin.EventRates?.Count,
            LevelOrders = table?.Columns.Select(column => new { column.Name, Levels = LevelOrder.Of(column) }).Where(column => column.Levels is not null),
            Columns = table?.Columns.Select(StoredColumn.Of),
            LeftOut = table?.LeftOut?.Select(column => new { Name = column.Key, TakenFor = column.Value }),
            CrossTables = table?.CrossTablesOf(stages, context),
            Stages = shown.All.ConvertAll(stage => Describe(stage, shown)),
            Outlines = new { Tail = EdgeStyle.Outline(EdgeMark.Tail), Arrow = EdgeStyle.Outline(EdgeMark.Arrow), Circle = EdgeStyle.Outline(EdgeMark.Circle) },
            Causes = shown.Causes.Possible.Zip(shown.Causes.Definite, (possible, definite) => new[] { Bits(possible), Bits(definite) }),
            Ranked = ReportCauses.Of(shown, context),
            Effects = ReportEffects.Of(shown, context),
            AskEffects = graph.Origin.EventRates is null
                ? Message.Of($"For the effect of any cause, or to add what you know, use {EffectRemedies.Measure}.").In(context.Vocabulary)
                : null,
            Removals = graph.Variables.Count > MostVariablesWithRemovals ? null : StoredRemovals.Of(stages[0].Changes.Where(StoredRemovals.CanHold), variables, context),
        };
    }

    private static object Describe(CausalGraph stage, ReportStages shown)
    {
        bool isResult = stage == shown.Result;
        bool isUntangled = isResult && shown.IsUntangled;
        Stage maker = Stage.Of(stage);
        return new
        {
            Title = isUntangled ? "Hidden causes" : maker.Title,
            About = isUntangled ? "Where one thing that the table lacks explains a group better than the edges within it do, it is drawn in their place." : maker.About,
            IsPag = stage.Stage == GraphStage.Pag,
            Edges = stage.Edges.Select(edge => Edge(edge, isResult)),

            // MIIC's removals are from a complete graph, which is not drawn.
            Changes = stage.Stage == GraphStage.Miic && stage.Variables.Count > MostVariablesWithRemovals
                ? []
                : stage.Changes.Where(change => !StoredRemovals.CanHold(change)).Select(StoredChange.Of),
            NearMisses = stage.NearMisses.Select(edge => new { edge.From, edge.Type, edge.To, edge.Lag, edge.Stability }),
            Legend = Legend.Samples(stage).Select(sample => new { Text = Legend.Sentence(sample, stage), Look = Look(sample), sample.IsFirm }),
            LegendNote = string.Join(' ', Legend.OfLabels(shown.Result).Prepend(Legend.Note(stage))),
        };
    }

    private static object Edge(CausalEdge edge, bool isResult) => new
    {
        Known = StoredEdge.Of(edge),
        edge.Meaning,
        Later = edge.IsDelayed ? DelayText.Brief(edge.Lag, edge.Delay) : null,
        edge.IsFirm,
        edge.HasFirmLink,
        edge.DirectionConfidence,
        edge.ClaimStability,
        Association = edge.Association?.ToString(),
        Trend = edge.Trend?.Sentence,
        Look = Look(edge),
        Claim = isResult ? ReportFindings.ClaimOf(edge) : null,
        MayLead = isResult ? new[] { Vicinity.MayLeadForth(edge), Vicinity.MayLeadBack(edge) } : null,
    };

    private static object Look(CausalEdge edge) => new
    {
        Colour = EdgeStyle.Colour(edge),
        Width = EdgeStyle.Width(edge),
        Dashes = EdgeStyle.Dashes(edge),
        Marks = new[] { edge.FromMark, edge.ToMark }.Select(mark => new object[] { mark, EdgeStyle.Fill(edge, mark), EdgeStyle.OutlineWidth(edge, mark) }),
    };

    // A set of variables as bits in Base64: lists would take many times the room on a long chain.
    private static string Bits(NodeSet set)
    {
        int[] members = set.ToArray();
        var bytes = new byte[members.Length == 0 ? 0 : (members[^1] / 8) + 1];
        foreach (int node in members)
        {
            bytes[node / 8] |= (byte)(1 << (node % 8));
        }

        return Convert.ToBase64String(bytes);
    }
}
