using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>The score of a lagged table: what each present variable's causes gain beyond its own past, less their prices.</summary>
internal sealed class SeriesScore(SeriesModels models) : ModelScore(models, dispersion: 1)
{
    /// <summary>The rest of an edge's price is in its effect's term, since it differs with the edge's direction.</summary>
    public const double CostOfPair = 1;

    private readonly SetKey[] _parentKeys = SetKey.ForMembers(models.VariableCount, role: 0);
    private readonly SetKey[] _childKeys = SetKey.ForMembers(models.VariableCount, role: 1);
    private readonly SetMemo _memo = new();

    public override int MostParents => 24;

    public override double Family(int node, int[] parents)
    {
        SetKey key = _childKeys[node] + SetKey.Sum(_parentKeys, parents);
        return _memo.Recall(key) ?? _memo.Remember(key, Measure(node, parents));
    }

    /// <summary>Variables with a hidden cause in common are tied by what their own causes leave of them.</summary>
    public override double Head(ReadOnlySpan<int> head, int[] tail)
    {
        if (head is [int node])
        {
            return Family(node, tail);
        }

        int[] members = head.ToArray();
        SetKey key = SetKey.Sum(_childKeys, members) + SetKey.Sum(_parentKeys, tail);
        return _memo.Recall(key) ?? _memo.Remember(key, MeasureHead(members, tail));
    }

    public override bool CanScore(int[] head, int[] tail) =>
        head.Length == 1 || Array.TrueForAll(head, node => models.FitOf(node)?.Rows.Variable.PlainCount == 1 && HasSameRows(node, head[0]));

    public override double PairCost(int a, int b) => CostOfPair;

    public override double Relevance(int a, int b) => models.Test(b, a, []).Information;

    public override bool MayGain(int node, int[] parents, int other, double edgeCost, bool keep = true) => models.Candidate(other, node) is not null;

    private static double Correlation(double[] one, double[] other) =>
        VectorMath.Dot(one, other) / Math.Sqrt((VectorMath.Dot(one, one) * VectorMath.Dot(other, other)) + 1e-9);

    private bool HasSameRows(int one, int other) => models.FitOf(one)!.Rows.Rows.AsSpan().SequenceEqual(models.FitOf(other)!.Rows.Rows);

    private double Measure(int node, int[] parents)
    {
        if (parents.Length == 0 || models.FitOf(node) is not { } fit)
        {
            return 0;
        }

        FittedTerm[] ownPast = models.Given(node, []);
        FittedTerm[] causes = models.Given(node, parents)[ownPast.Length..];
        return causes.Sum(cause => models.Charge(fit, cause)) - fit.Gain(ownPast, causes);
    }

    // The Gaussian form of the paper's theorem 1: for two their information, and for three what the pairs have counted twice.
    private double MeasureHead(int[] head, int[] tail)
    {
        double[][] residuals = Array.ConvertAll(head, node => models.FitOf(node)!.Residuals(models.Given(node, tail))[0]);
        EffectFit fit = models.FitOf(head[0])!;
        double ab = Correlation(residuals[0], residuals[1]);
        if (head.Length == 2)
        {
            FittedTerm straight = (models.Candidate(head[1], head[0]) ?? new(models.TermOf(head[1]), 1)) with { Width = 1 };
            return Term(1 - (ab * ab)) + models.Charge(fit, straight);
        }

        double ac = Correlation(residuals[0], residuals[2]);
        double bc = Correlation(residuals[1], residuals[2]);
        return Term(1 - (ab * ab) - (ac * ac) - (bc * bc) + (2 * ab * ac * bc)) - Term(1 - (ab * ab)) - Term(1 - (ac * ac)) - Term(1 - (bc * bc));

        double Term(double determinant) => fit.Rows.Spare * Math.Log(Math.Max(determinant, Factor.Ridge)) / 2;
    }
}
