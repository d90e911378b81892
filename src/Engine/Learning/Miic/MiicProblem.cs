using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>What all of MIIC's rounds share: the scores, each pair's information, and the initial graph.</summary>
internal sealed class MiicProblem
{
    private const double Negligible = 1e-10;

    private readonly double[][] _pairs;
    private readonly int[] _firstEdgeOf;

    // Each round asks again for most of what the last one did.
    private readonly ValueCache _conditionals;

    public MiicProblem(Scores scores, Complexity complexity, Constraints constraints, RunContext context)
    {
        (Scores, Complexity, Constraints) = (scores, complexity, constraints);
        int count = scores.VariableCount;
        _pairs = new double[count][];
        for (int x = 0; x < count; x++)
        {
            _pairs[x] = new double[count];
            Array.Fill(_pairs[x], double.NaN);
        }

        context.For(count, ScorePairsOf, "MIIC: scoring all pairs");
        (Initial, _firstEdgeOf) = (NodeSet.Many(count), new int[count]);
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

        _conditionals = new(64L * InitialEdges.Count);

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

    public List<(int X, int Y)> InitialEdges { get; } = [];

    /// <summary>I3 from its two I+ terms, without rounding noise.</summary>
    public static double ThreePoint(double without, double with) => Math.Abs(without - with) < Negligible ? 0 : without - with;

    /// <summary>The position in <see cref="InitialEdges"/> of a pair that is there.</summary>
    public int PositionOf(int x, int y)
    {
        (x, y) = x < y ? (x, y) : (y, x);
        return _firstEdgeOf[x] + Initial[x].CountBetween(x, y);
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

    /// <summary>I+(X;Y|U).</summary>
    public double Positive(RowScope rows, int x, int y, ReadOnlySpan<int> given) => Math.Max(0, Regularized(rows, x, y, given));

    /// <summary>I3(X;Y;Z|U), or 0 where Z's blanks bias the pair.</summary>
    public double ThreePoint(int x, int y, int z, int[] given)
    {
        RowScope rows = Scores.CompleteIn(given, x, y, z);
        double information = ThreePoint(Positive(rows, x, y, given), Positive(rows, x, y, [.. given, z]));
        return information != 0 && BlanksBias(x, y, z, given) ? 0 : information;
    }

    /// <summary>Whether the rows that have Z show another joint distribution of X and Y than all their rows do.</summary>
    public bool BlanksBias(int x, int y, int z, ReadOnlySpan<int> given)
    {
        if (!Scores.Table.IsIncomplete(z))
        {
            return false;
        }

        RowScope all = Scores.CompleteIn(given, x, y), kept = Scores.CompleteIn(given, x, y, z);
        CrossCell[] allCells = all.CrossTable(x, y), keptCells = kept.CrossTable(x, y);
        var terms = new double[keptCells.Length];
        double shareKept = (double)kept.Rows / all.Rows;
        for (int i = 0, j = 0; i < keptCells.Length; i++)
        {
            while (allCells[j].X != keptCells[i].X || allCells[j].Y != keptCells[i].Y)
            {
                j++;
            }

            terms[i] = keptCells[i].Count * Math.Log(keptCells[i].Count / (allCells[j].Count * shareKept));
        }

        Array.Sort(terms);
        return terms.Sum() > Math.Log(kept.Rows);
    }

    private double ScorePair(int x, int y) => _pairs[x][y] = _pairs[y][x] = Scores.CompleteIn([x, y]).Regularized(x, y, [], Complexity);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Regularized(RowScope rows, int x, int y, ReadOnlySpan<int> given)
    {
        SetKey key = rows.KeyOf(x, y, given);
        return _conditionals.TryGet(key, out double known) ? known : _conditionals.Set(key, rows.Regularized(x, y, given, Complexity));
    }
}
