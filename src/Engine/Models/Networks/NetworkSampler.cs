using System.Buffers;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>Draws rows from a network, block by block. Each variable of each block has its own random stream, so threads cannot matter.</summary>
internal sealed class NetworkSampler
{
    public const int MostRows = 1_000_000_000;
    public const long MostCells = 4_000_000_000;

    private const int BlockRows = 2048;

    private readonly IReadOnlyList<NetworkNode> _inFileOrder;

    // All numbered as the network's graph is.
    private readonly NetworkNode[] _nodes;
    private readonly AliasTable[] _tables;
    private readonly int[][] _parents;
    private readonly int[] _order;

    /// <param name="dag">Over the nodes in ordinal order of name.</param>
    public NetworkSampler(IReadOnlyList<NetworkNode> nodes, MixedGraph dag)
    {
        _inFileOrder = nodes;
        _nodes = [.. nodes.OrderBy(node => node.Name, StringComparer.Ordinal)];
        string[] names = Array.ConvertAll(_nodes, node => node.Name);
        _tables = Array.ConvertAll(_nodes, node => new AliasTable(node.Probabilities, node.Levels.Count));
        _parents = Array.ConvertAll(_nodes, node => node.Parents.Select(parent => Array.BinarySearch(names, parent, StringComparer.Ordinal)).ToArray());
        _order = dag.TopologicalOrder()!;
    }

    public CategoricalData Draw(int count, int seed, int[] observed, RunContext context)
    {
        CheckSize(count, observed.Length);
        var codes = new ColumnCodes?[_nodes.Length];
        Array.ForEach(observed, node => codes[node] = ColumnCodes.Allocate(count, _nodes[node].Levels.Count));
        context.For((count + BlockRows - 1) / BlockRows, block => DrawBlock(block, Math.Min(BlockRows, count - (block * BlockRows)), seed, codes), "Drawing rows");

        var columns = new CategoricalColumn[observed.Length];
        context.For(observed.Length, i => columns[i] = CategoricalColumn.FromCodes(_nodes[observed[i]].Name, _nodes[observed[i]].Levels, codes[observed[i]]!.Value));
        Dictionary<string, CategoricalColumn> byName = columns.ToDictionary(column => column.Name);
        return new(_inFileOrder.Select(node => byName.GetValueOrDefault(node.Name)).OfType<CategoricalColumn>());
    }

    private static void CheckSize(int count, int columns)
    {
        long mostRows = Math.Min(MostRows, Math.Min(MostCells, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2) / columns);
        if (count < 1 || count > mostRows)
        {
            throw new CausalDiscoveryException(
                "InvalidSampleSize",
                count < 1 ? FaultKind.InvalidArgument : FaultKind.LimitExceeded,
                $"A sample of {columns:N0} variables can have from 1 to {mostRows:N0} rows on this machine, not {count:N0}. Change {new Setting("Count")}.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBlock(int block, int length, int seed, ColumnCodes?[] codes)
    {
        ushort[] cells = ArrayPool<ushort>.Shared.Rent(length * _nodes.Length);
        Span<int> rows = stackalloc int[length];
        foreach (int node in _order)
        {
            rows.Clear();
            foreach (int parent in _parents[node])
            {
                int levels = _nodes[parent].Levels.Count;
                ReadOnlySpan<ushort> values = cells.AsSpan(parent * length, length);
                for (int i = 0; i < rows.Length; i++)
                {
                    rows[i] = (rows[i] * levels) + values[i];
                }
            }

            Span<ushort> drawn = cells.AsSpan(node * length, length);
            _tables[node].Draw(rows, new SeededRandom(seed, ((long)block << 32) | (uint)node), drawn);
            if (codes[node]?.Narrow is { } narrow)
            {
                Span<byte> target = narrow.AsSpan(block * BlockRows, length);
                for (int i = 0; i < drawn.Length; i++)
                {
                    target[i] = (byte)drawn[i];
                }
            }
            else if (codes[node]?.Wide is { } wide)
            {
                drawn.CopyTo(wide.AsSpan(block * BlockRows));
            }
        }

        ArrayPool<ushort>.Shared.Return(cells);
    }
}
