using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// Fills a table's blanks with draws from a graph's model (stochastic EM), so that all of a global score's terms are on the same rows.
/// A row's draws follow from its values, not its position.
/// </summary>
internal sealed class Imputation
{
    private const int Sweeps = 10;

    // Equal rows are filled separately, up to about this many rows in all. Past that, they share draws.
    private const long MostRows = 2_000_000;

    private readonly ColumnCodes[] _codes;
    private readonly int[] _levels;
    private readonly int[] _weights;
    private readonly int[][] _blankRows;
    private readonly ulong[] _rowSeeds;
    private readonly double[][] _shares;
    private readonly RunContext _context;
    private ulong _pass;

    public Imputation(CategoricalData data, int seed, RunContext context)
    {
        _context = context;
        (int[] rows, _weights, _rowSeeds) = SplitRows(data, seed, context);
        int count = data.SortedColumns.Length;
        _codes = new ColumnCodes[count];
        _levels = new int[count];
        _blankRows = new int[count][];
        _shares = new double[count][];
        for (int node = 0; node < count; node++)
        {
            context.ThrowIfCancelled();
            ColumnCodes codes = data.SortedColumns[node].Codes.Select(rows);
            int seen = data.SortedColumns[node].Levels.Count;
            _codes[node] = codes;
            _levels[node] = Math.Max(seen, 1);
            _blankRows[node] = seen == 0 ? [] : [.. Enumerable.Range(0, rows.Length).Where(row => codes[row] == seen)];
            RowScope known = Scores.For(data).CompleteIn([node]);
            _shares[node] = seen == 0 ? [1] : Array.ConvertAll(known.DenseTable([node]), rowsOfLevel => (double)rowsOfLevel / known.Rows);
            Redraw(node, []);
        }
    }

    /// <summary>The table with its blanks drawn anew under this ancestral graph.</summary>
    public Scores Fill(MixedGraph graph, Func<Edge, double> strength)
    {
        var tables = new FamilyTable[graph.Count];
        List<FamilyTable>[] holding = [.. _levels.Select(_ => new List<FamilyTable>())];
        var earlier = new NodeSet(graph.Count);
        foreach (int node in graph.TopologicalOrder()!)
        {
            _context.ThrowIfCancelled();
            tables[node] = new(node, Predictors(graph, node, earlier, strength), _codes, _levels, _weights, _shares[node]);
            Array.ForEach(tables[node].Members, member => holding[member].Add(tables[node]));
            earlier.Add(node);
        }

        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int node = 0; node < graph.Count; node++)
            {
                _context.Progress("Global score: filling blanks", (double)sweep / Sweeps);
                Redraw(node, [.. holding[node]]);
            }
        }

        // With weights the table copies the codes, so later draws leave it alone.
        return new(new(_codes, _levels, new bool[_levels.Length], _weights, context: _context));
    }

    // A spouse that comes earlier counts as a parent, and then so must its parents, or they would show through it.
    private static IEnumerable<int> Predictors(MixedGraph graph, int node, NodeSet earlier, Func<Edge, double> strength)
    {
        IEnumerable<int> parents = graph
            .Neighbours(node, link => earlier.Contains(link.Node))
            .OrderByDescending(other => strength(graph.Between(node, other)));
        IEnumerable<int> throughSpouses = graph.Spouses(node)
            .Where(earlier.Contains)
            .SelectMany(spouse => graph.Neighbours(spouse, link => link.Near == EdgeMark.Arrow && earlier.Contains(link.Node)));
        return parents.Union(throughSpouses);
    }

    private static (int[] Rows, int[] Weights, ulong[] Seeds) SplitRows(CategoricalData data, int seed, RunContext context)
    {
        DistinctRows distinct = DistinctRows.Of(data, context);
        int[] firsts = distinct.Rows;
        int[] copies = distinct.Weights;
        List<int> rows = [];
        List<int> weights = [];
        List<ulong> seeds = [];
        for (int i = 0; i < firsts.Length; i++)
        {
            bool hasBlank = Array.Exists(data.SortedColumns, column => column.Levels.Count > 1 && column.Codes[firsts[i]] == column.Levels.Count);
            int parts = hasBlank ? (int)Math.Clamp(copies[i] * MostRows / data.RowCount, 1, copies[i]) : 1;
            var random = new SeededRandom(seed, (long)(ulong)distinct.Key(i));
            for (int part = 0; part < parts; part++)
            {
                rows.Add(firsts[i]);
                weights.Add((copies[i] / parts) + (part < copies[i] % parts ? 1 : 0));
                seeds.Add(random.NextBits());
            }
        }

        return ([.. rows], [.. weights], [.. seeds]);
    }

    // All draws see the counts as they were before any of them, which keeps them independent of the order of rows.
    private void Redraw(int node, FamilyTable[] tables)
    {
        const int RowsPerTask = 1 << 11;
        int[] rows = _blankRows[node];
        ColumnCodes codes = _codes[node];
        _pass++;
        ulong pass = SeededRandom.Mix(_pass);
        var drawn = new int[rows.Length];
        _context.For((rows.Length + RowsPerTask - 1) / RowsPerTask, task =>
        {
            var odds = new double[_levels[node]];
            for (int i = task * RowsPerTask; i < Math.Min(rows.Length, (task + 1) * RowsPerTask); i++)
            {
                drawn[i] = Draw(node, rows[i], tables, odds, pass);
            }
        });
        for (int i = 0; i < rows.Length; i++)
        {
            if (drawn[i] != codes[rows[i]])
            {
                Count(tables, rows[i], -1);
                codes[rows[i]] = drawn[i];
                Count(tables, rows[i], 1);
            }
        }
    }

    private static void Count(FamilyTable[] tables, int row, int sign)
    {
        foreach (FamilyTable table in tables)
        {
            table.Count(row, sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Draw(int node, int row, FamilyTable[] tables, double[] odds, ulong pass)
    {
        if (tables.Length == 0)
        {
            _shares[node].CopyTo(odds, 0);
        }
        else
        {
            Array.Fill(odds, 1);
        }

        // Each table's odds are scaled by the sum so far, so that a long product does not underflow.
        double total = 1;
        foreach (FamilyTable table in tables)
        {
            total = table.Weigh(node, row, odds, 1 / total);
        }

        double rest = SeededRandom.Fraction(SeededRandom.Mix(_rowSeeds[row] ^ pass)) * total;
        int level = 0;
        while (level < odds.Length - 1 && rest >= odds[level])
        {
            rest -= odds[level];
            level++;
        }

        return level;
    }
}
