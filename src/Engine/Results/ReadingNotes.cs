using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>How a graph's table or log was read, from as much of it as the graph still has.</summary>
internal static class ReadingNotes
{
    public static IReadOnlyList<string> Of(CausalGraph graph) => OfInput(graph).Concat(TableNotes.OfGroups("Learned as one", graph.Duplicates)).ToFixedList();

    private static IEnumerable<string> OfInput(CausalGraph graph) => graph switch
    {
        { Events: { } log } => log.Notes,
        { Data: { } data } => TableNotes.Of(data),
        { Table: { } table } => TableNotes.Of(table.Columns, table.LeftOut ?? []),
        _ => [],
    };
}
