using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// The score of full tables. It is a function of variable sets, entropy plus <see cref="AveragedCost"/>, which takes the place of
/// entropy in the paper's theorem 1. So equivalent graphs score the same.
/// </summary>
internal sealed class TableScore : ModelScore
{
    public const int FewestParentsOfCompact = 4;

    private const int MostParentsOfTable = 6;
    private const int MostParentsOfCompact = 40;

    // A fit takes time in proportion to the levels of its variable.
    private const int MostLevelsOfCompact = 6;

    // The table of a head of two or more with its tail: a thinner one says nothing, and a larger one is too slow.
    private const int MostCellsPerRow = 2;
    private const int MostCells = 1 << 16;

    // An edge must beat chance by this many times the root of its pair's NML cost, which grows as the noise in its fit does.
    private const double EdgeMargin = 2;

    // A parent whose fit is below this share of its cost for the child alone does not pay in the averaged cost either.
    private const double Hopeless = 0.6;

    private readonly Scores _scores;
    private readonly RowScope _rows;
    private readonly SetMemo _memo;
    private readonly AveragedCost _cost;
    private readonly CompactScore _compactScore;

    // The variables that may have a compact model.
    private readonly int[] _compact;

    /// <param name="scores">Of a table without missing values.</param>
    public TableScore(ModelKind models, Scores scores, CompactScore compactScore, double dispersion, int chosenFrom = 0)
        : base(models, dispersion, chosenFrom)
    {
        _scores = scores;
        _rows = scores.CompleteIn([]);
        _memo = new();
        _cost = new(scores, _memo, ChosenFrom);
        _compactScore = compactScore;
        _compact = [];
    }

    private TableScore(TableScore other, int[] compact)
        : base(other.Models, other.Dispersion, other.ChosenFrom)
    {
        _scores = other._scores;
        _rows = other._rows;
        _memo = other._memo;
        _cost = other._cost;
        _compactScore = other._compactScore;
        _compact = compact;
    }

    // The part of a wide table around a target is searched as the whole would be.
    public override bool CanScreen => _scores.IsWorthScreeningAmong(ChosenFrom);

    public override int MostParents => MostParentsOfTable;

    public override ModelScore WithCompactModel(int node) =>
        _rows.Levels(node) <= MostLevelsOfCompact ? new TableScore(this, Sorted.With(_compact, node)) : this;

    public override bool IsCompact(int node, int[] parents) =>
        MayBeCompact(node, parents) && (parents.Length > MostParentsOfTable || CompactFamily(node, parents) < Head([node], parents));

    public override int MostParentsOf(int node) => _compact.AsSpan().Contains(node) ? MostParentsOfCompact : MostParentsOfTable;

    public override double Family(int node, int[] parents) => IsCompact(node, parents) ? CompactFamily(node, parents) : Head([node], parents);

    /// <summary>The alternating sum over the head's subsets, each with the tail.</summary>
    public override double Head(ReadOnlySpan<int> head, int[] tail) =>
        head.IsEmpty ? OfSet(tail) : Head(head[1..], Sorted.With(tail, head[0])) - Head(head[1..], tail);

    public override bool CanScore(int[] head, int[] tail)
    {
        if (head.Length + tail.Length > MostParentsOfTable + 1)
        {
            return false;
        }

        return head.Length == 1 || Cells(head) * Cells(tail) <= Math.Min(MostCells, (double)MostCellsPerRow * _rows.Rows);
    }

    /// <summary>
    /// The term of the better directed edge, less the evidence against the direction that is harder to rule out.
    /// Theorem 1 pays for a whole further table there, which on few rows hides most hidden causes.
    /// </summary>
    public override double TestedPair(int x, int y, int[] tailOfX, int[] tailOfY)
    {
        SetKey key = KeyOfEnd(x, tailOfX) + KeyOfEnd(y, tailOfY);
        return _memo.Recall(key) ?? _memo.Remember(key, TestPair(x, y, tailOfX, tailOfY));
    }

    public override double PairCost(int a, int b)
    {
        double bothWays = _rows.Cost(a, b, [], Complexity.Nml) + _rows.Cost(b, a, [], Complexity.Nml);
        return EdgeMargin * Math.Sqrt(Math.Max(0, bothWays) / 2);
    }

    public override double Relevance(int a, int b) => _rows.Regularized(a, b, [], Complexity.Nml);

    public override float[] Screen(int node, int[] parents)
    {
        ChanceCost cost = _cost.OfCell(node);
        float[] gains = _scores.Screen.Gains(node, parents, rows => cost.Of(rows) * Dispersion);
        return Dispersion == 1 ? gains : Array.ConvertAll(gains, gain => gain / (float)Dispersion);
    }

    /// <summary>It counts two new tables, where the averaged cost would need every subset's.</summary>
    public override bool MayGain(int node, int[] parents, int other, double edgeCost, bool keep = true)
    {
        if (MayBeCompact(node, parents))
        {
            return Relevance(node, other) > 0;
        }

        CellCounts family = _rows.Counts(parents, node);
        CellCounts given = _rows.Counts(parents);
        CellCounts largerFamily = keep ? _rows.Counts(parents, node, other) : _rows.CountsOnce(parents, node, other);
        CellCounts largerGiven = keep ? _rows.Counts(parents, other) : _rows.CountsOnce(parents, other);
        double information = largerFamily.SumNLogN - largerGiven.SumNLogN - (family.SumNLogN - given.SumNLogN);
        double surplus = (information / Dispersion) - edgeCost;
        return surplus > 0 && surplus > Hopeless * (largerGiven.Sum(_cost.OfCell(node)) - given.Sum(_cost.OfCell(node)));
    }

    private double CompactFamily(int node, int[] parents) => _compactScore.Family(node, parents, _cost, Dispersion);

    private bool MayBeCompact(int node, int[] parents) => parents.Length >= FewestParentsOfCompact && _compact.AsSpan().Contains(node);

    private double OfSet(ReadOnlySpan<int> set) => (_rows.Counts(set).Entropy / Dispersion) + _cost.Of(set);

    private double Cells(int[] set)
    {
        double cells = 1;
        foreach (int node in set)
        {
            cells *= _rows.Levels(node);
        }

        return cells;
    }

    // A set's key is the sum of its members' keys. Adding the end's key twice keeps "X with tail {A}" apart from "A with tail {X}".
    private SetKey KeyOfEnd(int end, int[] tail) => (_scores.KeyOf(tail) + _scores.KeyOf(end) + _scores.KeyOf(end)).Scrambled;

    private double TestPair(int x, int y, int[] tailOfX, int[] tailOfY)
    {
        double intoX = Head([x, y], tailOfX);
        double intoY = Head([x, y], tailOfY);
        double againstXToY = HiddenCauseTest.Evidence(_rows, x, y, tailOfX, tailOfY);
        double againstYToX = HiddenCauseTest.Evidence(_rows, y, x, tailOfY, tailOfX);
        double tested = Math.Min(intoX, intoY) - (Math.Min(againstXToY, againstYToX) / Dispersion);

        // The edge can fit no better than the pair's whole table does, nor cost less than a directed one.
        double leastCost = Math.Max(intoX + Fit(tailOfX), intoY + Fit(tailOfY));
        double bestFit = Fit(Sorted.Union(tailOfX, tailOfY));
        return Math.Max(tested, leastCost - bestFit);

        double Fit(int[] given) => _rows.Information(x, y, given) / Dispersion;
    }
}
