using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>What all of MIIC's rounds share: the scores, each pair's information, and the initial graph.</summary>
internal sealed class MiicProblem
{
    private const double Negligible = 1e-10;

    private const long RememberedPerEdge = 64;

    // I'(X;Y), or NaN until it is scored.
    private readonly double[][] _pairs;

    // For each variable, the position in the initial edges of its first edge to a higher one.
    private readonly int[] _firstEdgeOf;

    // Each round asks again for most of what the last one did.
    private ValueCache _conditionals;

    public MiicProblem(Scores scores, Complexity complexity, Constraints constraints, RunContext context)
    {
        Scores = scores;
        Complexity = complexity;
        Constraints = constraints;
        int count = scores.VariableCount;
        _pairs = new double[count][];
        for (int x = 0; x < count; x++)
        {
            _pairs[x] = new double[count];
            Array.Fill(_pairs[x], double.NaN);
        }

        context.For(count, ScorePairsOf, "MIIC: scoring all pairs");
        Initial = NodeSet.Many(count);
        _firstEdgeOf = new int[count];
        for (int x = 0; x < count; x++)
        {
            _firstEdgeOf[x] = InitialEdges.Count;
            for (int y = x + 1; y < count; y++)
            {
                if (constraints.AllowsLink(x, y) && Pair(x, y) > 0)
                {
                    Initial[x].Add(y);
                    Initial[y].Add(x);
                    InitialEdges.Add((x, y));
                }
            }
        }

        _conditionals = new(RememberedPerEdge * InitialEdges.Count);

        void ScorePairsOf(int x)
        {
            for (int y = x + 1; y < count; y++)
            {
                context.ThrowIfCancelled();
                if (constraints.AllowsLink(x, y))
                {
                    Pair(x, y);
                }
            }
        }
    }

    public Scores Scores { get; }

    public Complexity Complexity { get; }

    public Constraints Constraints { get; }

    public int Count => _pairs.Length;

    /// <summary>Each variable's neighbours in the initial graph.</summary>
    public NodeSet[] Initial { get; }

    /// <summary>The pairs that share information, the lower variable first, in rising order.</summary>
    public List<(int X, int Y)> InitialEdges { get; } = [];

    /// <summary>I3(X;Y;Z|U) = I+(X;Y|U) - I+(X;Y|U,Z), the paper's equation 9, without rounding noise.</summary>
    public static double ThreePoint(double without, double with) => Math.Abs(without - with) < Negligible ? 0 : without - with;

    /// <summary>Frees what only the rounds need. The graph keeps the rest, to explain its removals.</summary>
    public void EndRounds() => _conditionals = new(0);

    /// <summary>The position in <see cref="InitialEdges"/> of a pair that is there.</summary>
    public int PositionOf(int x, int y)
    {
        int lower = Math.Min(x, y);
        int higher = Math.Max(x, y);
        return _firstEdgeOf[lower] + Initial[lower].CountBetween(lower, higher);
    }

    /// <summary>I'(X;Y). A pair that knowledge keeps apart is scored only if something asks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pair(int x, int y)
    {
        double known = _pairs[x][y];
        return double.IsNaN(known) ? ScorePair(x, y) : known;
    }

    /// <summary>I'(X;Y|U) on the rows complete in all three.</summary>
    public double Regularized(int x, int y, ReadOnlySpan<int> given) => Regularized(Scores.CompleteIn(given, x, y), x, y, given);

    /// <summary>I+(X;Y|U): I'(X;Y|U), or 0 if that is negative.</summary>
    public double Positive(RowScope rows, int x, int y, ReadOnlySpan<int> given) => Math.Max(0, Regularized(rows, x, y, given));

    /// <summary>I3(X;Y;Z|U), or 0 where Z's blanks bias the pair.</summary>
    public double ThreePoint(int x, int y, int z, int[] given)
    {
        RowScope rows = Scores.CompleteIn(given, x, y, z);
        double information = ThreePoint(Positive(rows, x, y, given), Positive(rows, x, y, [.. given, z]));
        return information != 0 && BlanksBias(x, y, z, given) ? 0 : information;
    }

    /// <summary>Whether the rows that have Z show another joint distribution of X and Y than all their rows do.</summary>
    /// <remarks>They do if n KL > log n, for the n rows that have Z and the divergence KL of the one distribution from the other.</remarks>
    public bool BlanksBias(int x, int y, int z, ReadOnlySpan<int> given)
    {
        if (!Scores.Table.IsIncomplete(z))
        {
            return false;
        }

        RowScope all = Scores.CompleteIn(given, x, y);
        RowScope kept = Scores.CompleteIn(given, x, y, z);
        CrossCell[] allCells = all.CrossTable(x, y);
        CrossCell[] keptCells = kept.CrossTable(x, y);
        var terms = new double[keptCells.Length];
        double shareKept = (double)kept.Rows / all.Rows;

        // Both lists are in the same order, and every kept cell is among all the cells.
        int match = 0;
        for (int i = 0; i < keptCells.Length; i++)
        {
            CrossCell cell = keptCells[i];
            while (allCells[match].X != cell.X || allCells[match].Y != cell.Y)
            {
                match++;
            }

            double expected = allCells[match].Count * shareKept;
            terms[i] = cell.Count * Math.Log(cell.Count / expected);
        }

        // Sorted, so that the order of the levels cannot reach the last digit.
        Array.Sort(terms);
        return terms.Sum() > Math.Log(kept.Rows);
    }

    private double ScorePair(int x, int y)
    {
        double information = Scores.CompleteIn([x, y]).Regularized(x, y, [], Complexity);
        _pairs[x][y] = information;
        _pairs[y][x] = information;
        return information;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Regularized(RowScope rows, int x, int y, ReadOnlySpan<int> given)
    {
        SetKey key = rows.KeyOf(x, y, given);
        return _conditionals.TryGet(key, out double known) ? known : _conditionals.Set(key, rows.Regularized(x, y, given, Complexity));
    }
}
