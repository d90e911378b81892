using CausalDiscovery.Graphs;
using static CausalDiscovery.Graphs.EdgeMark;

namespace CausalDiscovery.Formats;

/// <summary>How one tool codes an edge in an adjacency matrix.</summary>
/// <param name="Name">The tool.</param>
/// <param name="Codes">Its codes, for messages.</param>
/// <param name="Marks">The marks that it can hold.</param>
/// <param name="Code">The cell for an edge with the given marks at the row's and at the column's variable.</param>
internal sealed record MatrixDialect(string Name, string Codes, EdgeMark[] Marks, Func<EdgeMark, EdgeMark, int> Code)
{
    public static MatrixDialect Of(GraphFormat format) => format switch
    {
        GraphFormat.Pcalg => new("pcalg's amat.pag", "1 circle, 2 arrowhead and 3 tail, at the column's variable", [Tail, Arrow, Circle], (_, column) => column switch
        {
            Circle => 1,
            Arrow => 2,
            _ => 3,
        }),
        GraphFormat.CausalLearn => new("causal-learn's matrix", "-1 tail, 1 arrowhead and 2 circle, at the row's variable", [Tail, Arrow, Circle], (row, _) => row switch
        {
            Arrow => 1,
            Circle => 2,
            _ => -1,
        }),
        _ => new("miic's matrix", "1 undirected, 2 and -2 directed, and 6 bidirected", [Tail, Arrow], (row, column) => (row, column) switch
        {
            (Arrow, Arrow) => 6,
            (_, Arrow) => 2,
            (Arrow, _) => -2,
            _ => 1,
        }),
    };

    /// <summary>The marks at the row's and the column's variable, from a cell and its mirror image. Null if they make no edge.</summary>
    public (EdgeMark AtRow, EdgeMark AtColumn)? Decode(double cell, double mirrored) =>
        (from row in Marks from column in Marks where Code(row, column) == cell && Code(column, row) == mirrored select ((EdgeMark, EdgeMark)?)(row, column)).FirstOrDefault();
}
