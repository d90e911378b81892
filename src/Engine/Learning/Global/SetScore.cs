using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// The function of variable sets that stands in for entropy in the paper's theorem 1, and what edges cost.
/// All of it is on one set of rows, in nats times rows.
/// </summary>
internal sealed class SetScore
{
    public const int MostParents = 6;

    // Averaging takes a table for every subset. The search makes no larger set, but required edges can.
    private const int LargestAveraged = MostParents + 2;
    private const long CacheBytes = 128L << 20;

    // An edge must beat chance by this many times the root of its pair's NML cost, which grows as the noise in its fit does.
    private const double EdgeMargin = 2;

    // A parent whose fit is below this share of its cost for the child alone does not pay in the averaged cost either.
    private const double Hopeless = 0.6;

    private readonly Scores _scores;
    private readonly RowScope _rows;
    private readonly ChanceCost?[] _cellCosts;
    private readonly SetCache _costs = new(CacheBytes);

    /// <param name="scores">Of a table without missing values.</param>
    public SetScore(Scores scores, double dispersion = 1) =>
        (_scores, Dispersion, _cellCosts, _rows) = (scores, dispersion, new ChanceCost[scores.VariableCount], scores.CompleteIn([]));

    /// <summary>How many rows count as one. Every fit is divided by it.</summary>
    public double Dispersion { get; }

    public int VariableCount => _scores.VariableCount;

    public RowScope Rows => _rows;

    /// <summary>The set's entropy, plus the cost of its model averaged over all orders of its members. They are in rising order.</summary>
    public double Of(ReadOnlySpan<int> set) => (_rows.Counts(set).Entropy / Dispersion) + ModelCost(set, _scores.KeyOf(set));

    /// <summary>What a variable adds to the score of a DAG, its edges apart. The parents are in rising order.</summary>
    public double Family(int node, int[] parents) => Head([node], parents);

    /// <summary>A head's term in theorem 1: the alternating sum over its subsets, each with the tail.</summary>
    public double Head(ReadOnlySpan<int> head, int[] tail) => head.IsEmpty ? Of(tail) : Head(head[1..], Sorted.With(tail, head[0])) - Head(head[1..], tail);

    /// <summary>
    /// The term of X &lt;-> Y as the better directed edge's, less the evidence against the direction that is harder to rule out.
    /// Theorem 1 pays for a whole further table there, which on few rows hides most hidden causes.
    /// </summary>
    public double TestedPair(int x, int y, int[] tailOfX, int[] tailOfY)
    {
        // Each end counts twice, which tells it from its tail.
        SetKey ofX = _scores.KeyOf(tailOfX), ofY = _scores.KeyOf(tailOfY);
        SetKey key = (ofX + _scores.KeyOf(x) + _scores.KeyOf(x)).Scrambled + (ofY + _scores.KeyOf(y) + _scores.KeyOf(y)).Scrambled;
        return Recall(key) ?? Remember(key, Compute());

        double Compute()
        {
            (double intoX, double intoY) = (Head([x, y], tailOfX), Head([x, y], tailOfY));
            double evidence = Math.Min(HiddenCauseTest.Evidence(_rows, x, y, tailOfX, tailOfY), HiddenCauseTest.Evidence(_rows, y, x, tailOfY, tailOfX));

            // The edge can fit no better than the pair's whole table does, nor cost less than a directed one.
            double cost = Math.Max(intoX + Fit(tailOfX), intoY + Fit(tailOfY));
            return Math.Max(Math.Min(intoX, intoY) - (evidence / Dispersion), cost - Fit(Sorted.Union(tailOfX, tailOfY)));
        }

        double Fit(int[] given) => _rows.Information(x, y, given) / Dispersion;
    }

    /// <summary>What any edge between the pair costs.</summary>
    public double PairCost(int a, int b) =>
        EdgeMargin * Math.Sqrt(Math.Max(0, _rows.Cost(a, b, [], Complexity.Nml) + _rows.Cost(b, a, [], Complexity.Nml)) / 2);

    /// <summary>What the graph's k-th edge costs for being picked from all pairs. The first ones cost most, so noise gives none.</summary>
    public double ChoiceCost(int k) => Math.Log(Math.Max(1, VariableCount * (VariableCount - 1.0) / (2 * k)));

    /// <summary>A quick test, from two new tables rather than all subsets', that a further parent might pay for its edge.</summary>
    /// <param name="keep">Whether the two tables are likely to be wanted again.</param>
    public bool MayGain(int node, int[] parents, int other, double edgeCost, bool keep = true)
    {
        CellCounts family = _rows.Counts(parents, node), given = _rows.Counts(parents);
        CellCounts largerFamily = keep ? _rows.Counts(parents, node, other) : _rows.CountsOnce(parents, node, other);
        CellCounts largerGiven = keep ? _rows.Counts(parents, other) : _rows.CountsOnce(parents, other);
        double surplus = ((largerFamily.SumNLogN - largerGiven.SumNLogN - (family.SumNLogN - given.SumNLogN)) / Dispersion) - edgeCost;
        return surplus > 0 && surplus > Hopeless * (largerGiven.Sum(CellCostOf(node)) - given.Sum(CellCostOf(node)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ModelCost(ReadOnlySpan<int> set, SetKey key)
    {
        if (set.IsEmpty)
        {
            return 0;
        }

        if (set.Length > LargestAveraged)
        {
            return CostInOneOrder(set);
        }

        if (Recall(key) is { } known)
        {
            return known;
        }

        Span<int> rest = stackalloc int[set.Length - 1];
        set[1..].CopyTo(rest);
        double sum = 0;
        for (int last = 0; last < set.Length; last++)
        {
            if (last > 0)
            {
                rest[last - 1] = set[last - 1];
            }

            sum += ModelCost(rest, key - _scores.KeyOf(set[last])) + _rows.Counts(rest).Sum(CellCostOf(set[last]));
        }

        return Remember(key, sum / set.Length);
    }

    private double CostInOneOrder(ReadOnlySpan<int> set)
    {
        double cost = ModelCost(set[..LargestAveraged], _scores.KeyOf(set[..LargestAveraged]));
        for (int next = LargestAveraged; next < set.Length; next++)
        {
            cost += _rows.Counts(set[..next]).Sum(CellCostOf(set[next]));
        }

        return cost;
    }

    private ChanceCost CellCostOf(int node) => _cellCosts[node] ??= new(_rows.LevelCounts(node), _rows.Rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double? Recall(SetKey key) => _costs.Find(key) is { Array: not null } record ? MemoryMarshal.Read<double>(MemoryMarshal.AsBytes<int>(record.AsSpan())) : null;

    private double Remember(SetKey key, double cost)
    {
        _costs.Add(key, MemoryMarshal.Cast<double, int>(new ReadOnlySpan<double>(in cost)));
        return cost;
    }
}
