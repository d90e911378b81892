using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Tests;

/// <summary>Small tables made in memory. A cell is its level's number, or <see cref="Missing"/>.</summary>
internal static class TestTables
{
    public const int Missing = -1;

    public static string SamplePath { get; } = Path.Combine(Folders.Root, "module", "Samples", "incidents.csv");

    public static CategoricalData Of(int[][] columns, IReadOnlyList<string>? names = null, int[]? weights = null) =>
        new(columns.Select((cells, i) => Column((names ?? TestGraphs.Names(columns.Length))[i], cells, weights)), weights);

    /// <summary>A table drawn from a graph written as for <see cref="TestGraphs.Parse"/>.</summary>
    public static CategoricalData From(string edges, string lone = "", int rows = 5000, double missing = 0)
    {
        CausalGraph graph = TestGraphs.Parse(edges, lone);
        return Of(Draw(graph.Structure, rows, new(1), missing: missing), graph.Variables);
    }

    /// <summary>Rows from a graph. Each parent, and a hidden cause for each bidirected edge, pulls a variable towards its own level.</summary>
    public static int[][] Draw(MixedGraph graph, int rows, SeededRandom random, int levels = 3, double missing = 0)
    {
        var hidden = graph.Edges().Where(edge => edge.IsBidirected).ToDictionary(edge => edge.Pair, _ => Noise(rows, levels, random));
        var columns = new int[graph.Count][];
        foreach (int node in graph.TopologicalOrder()!)
        {
            int[][] causes = [.. graph.Parents(node).Select(parent => columns[parent]), .. graph.Spouses(node).Select(spouse => hidden[Edge.Bidirected(node, spouse).Pair])];
            columns[node] = Noise(rows, levels, random);
            for (int row = 0; row < rows && causes.Length > 0; row++)
            {
                columns[node][row] = random.NextDouble() < 0.85 ? causes[random.Next(causes.Length)][row] : columns[node][row];
            }
        }

        return [.. columns.Select(cells => cells.Select(cell => random.NextDouble() < missing ? Missing : cell).ToArray())];
    }

    public static int[] Noise(int rows, int levels, SeededRandom random) => [.. Enumerable.Range(0, rows).Select(_ => random.Next(levels))];

    private static CategoricalColumn Column(string name, int[] cells, int[]? weights)
    {
        int levels = cells.Append(Missing).Max() + 1;
        ColumnCodes codes = ColumnCodes.Allocate(cells.Length, levels);
        for (int row = 0; row < cells.Length; row++)
        {
            codes[row] = cells[row] == Missing ? levels : cells[row];
        }

        return CategoricalColumn.FromCodes(name, [.. Enumerable.Range(0, levels).Select(level => $"L{level}")], codes, weights);
    }
}
