using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>Cuts a graph down for reading and drawing. The edges that stay keep the marks and the confidence that they have in the whole.</summary>
internal static class GraphParts
{
    /// <summary>A part of the graph's PAG. Null, with a warning, if only firm claims are wanted and there is none.</summary>
    public static CausalGraph? Select(CausalGraph graph, GraphSelection selection, RunContext context)
    {
        CausalGraph pag = Discovery.ToPag(graph, context);
        if (selection.Firm && Doubts.IsUnmeasured(pag))
        {
            throw new CausalDiscoveryException(
                "ConfidenceNotMeasured",
                FaultKind.InvalidOperation,
                $"How sure this graph's claims are was not measured, so none is known to be firm. {GraphRemedies.MeasureStability} measures it.");
        }

        CausalEdge[] edges = [.. pag.Edges.Where(edge => !selection.Firm || edge.IsFirm != false)];
        HiddenCause[] hidden = [.. pag.HiddenCauses.Where(cause => !selection.Firm || cause.IsFirm != false)];
        HashSet<string> kept = selection.Variables.Count > 0
            ? new Vicinity(pag, edges, hidden, context).Of(Named(pag, selection), selection)
            : [.. edges.SelectMany(edge => new[] { edge.From, edge.To }), .. hidden.SelectMany(cause => cause.Variables).Intersect(pag.Variables)];
        if (kept.Count == 0)
        {
            context.Warn(edges.Length == pag.Edges.Count
                ? "The graph has no edges, so nothing is selected."
                : "No claim of the graph is firm, so nothing is selected. More rows, or knowledge of what comes first, would make its edges surer.");
            return null;
        }

        var part = new GraphPart(pag.Whole(), IsFirmOnly: selection.Firm || pag.Part() is { IsFirmOnly: true });
        return Cut(pag, kept, Array.FindAll(edges, edge => kept.Contains(edge.From) && kept.Contains(edge.To)), context).AsPart(part);
    }

    // A duplicate column has no edges of its own, so the one that stands for it comes along.
    private static HashSet<string> Named(CausalGraph pag, GraphSelection selection)
    {
        HashSet<string> named = [.. selection.Variables.SelectMany(pattern => pag.Match(pattern).Named(pag.Variables))];
        named.UnionWith([.. pag.Duplicates.Where(named.Overlaps).Select(group => group[0])]);
        return named;
    }

    // The part gets no rows, knowledge or earlier stages: they speak of variables that are gone.
    private static CausalGraph Cut(CausalGraph pag, HashSet<string> kept, CausalEdge[] edges, RunContext context)
    {
        var origin = new GraphOrigin(GraphStage.Pag)
        {
            Options = pag.Options with { Knowledge = null },
            StoredTable = SummaryOf(pag, kept, edges, context),
            EventRates = pag.Origin.EventRates,
            Duplicates = pag.Duplicates
                .Where(group => kept.Contains(group[0]))
                .Select(IReadOnlyList<string> (group) => group.Where(kept.Contains).ToFixedList())
                .Where(group => group.Count > 1)
                .ToFixedList(),
        };
        return pag.HasTime
            ? GraphBuilder.InTime(kept, edges.Concat(pag.EdgeSet.OwnPast.Where(edge => kept.Contains(edge.From))), origin)
            : GraphBuilder.FromEdges(kept, edges, GraphStage.Pag) with { Origin = origin };
    }

    private static TableSummary? SummaryOf(CausalGraph pag, HashSet<string> kept, CausalEdge[] edges, RunContext context)
    {
        if (pag.Table is not { } table)
        {
            return null;
        }

        CrossTable[] crossTables = [.. table.CrossTablesOf([GraphBuilder.FromEdges(pag.Variables, edges)], context)];
        return new(table.Rows, [.. table.Columns.Where(column => kept.Contains(column.Name))], crossTables, table.LeftOut ?? []) { Source = table.Source };
    }
}
