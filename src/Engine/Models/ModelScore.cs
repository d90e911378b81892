namespace CausalDiscovery.Models;

/// <summary>
/// The parts from which a graph's score is added up, all on one set of rows, in nats times rows. Lower is better.
/// Sets of variables are in rising order. Threads may share a score.
/// </summary>
internal abstract class ModelScore(ModelKind models, double dispersion, int chosenFrom = 0)
{
    /// <summary>The models that are scored. Their table has no blanks.</summary>
    public ModelKind Models => models;

    /// <summary>How many rows count as one. Every fit is divided by it.</summary>
    public double Dispersion => dispersion;

    public int VariableCount => models.VariableCount;

    /// <summary>How many variables had the chance to look like a cause, those that were left out beforehand included.</summary>
    public int ChosenFrom => Math.Max(chosenFrom, VariableCount);

    /// <summary>Whether <see cref="Screen"/> works. It does where the table is wide enough for it to pay.</summary>
    public virtual bool CanScreen => false;

    /// <summary>The most parents that the search may give a variable.</summary>
    public abstract int MostParents { get; }

    /// <summary>This score, with one more variable open to a model of many causes. Such a model is too slow to try for every variable.</summary>
    public virtual ModelScore WithCompactModel(int node) => this;

    /// <summary>Whether the variable's family is scored by the compact model.</summary>
    public virtual bool IsCompact(int node, int[] parents) => false;

    public virtual int MostParentsOf(int node) => MostParents;

    /// <summary>What a variable adds to the score of a DAG, its edges apart. Required edges may take it past <see cref="MostParents"/>.</summary>
    public abstract double Family(int node, int[] parents);

    /// <summary>The term of a head with its tail in the paper's theorem 1. For a head of one, it is <see cref="Family"/>.</summary>
    public abstract double Head(ReadOnlySpan<int> head, int[] tail);

    /// <summary>Whether a head of a district is small enough to score. This reads no rows.</summary>
    public abstract bool CanScore(int[] head, int[] tail);

    /// <summary>Another estimate of the term of X &lt;-> Y, where each has a cause that the other lacks. Infinite if this kind has none.</summary>
    public virtual double TestedPair(int x, int y, int[] tailOfX, int[] tailOfY) => double.PositiveInfinity;

    /// <summary>What any edge between the pair costs.</summary>
    public abstract double PairCost(int a, int b);

    /// <summary>What the graph's k-th edge costs for being picked from all pairs. The first ones cost most, so noise gives none.</summary>
    public double ChoiceCost(int k) => ChoiceCost(VariableCount, k) + Math.Log((double)ChosenFrom / VariableCount);

    /// <inheritdoc cref="ChoiceCost(int)"/>
    public static double ChoiceCost(int variables, int k) => Math.Log(Math.Max(1, variables * (variables - 1.0) / (2 * k)));

    /// <summary>A cheap measure of how strongly a pair is tied, by which candidate parents are shortlisted.</summary>
    public abstract double Relevance(int a, int b);

    /// <summary>Roughly what each variable would gain as a further parent, all at once. It is infinite for one that must be tried by itself.</summary>
    public virtual float[] Screen(int node, int[] parents) => throw new InvalidOperationException("This score has no screen.");

    /// <summary>A quick test that a further parent might pay for its edge. It may err towards yes.</summary>
    /// <param name="keep">Whether what it computes is likely to be wanted again.</param>
    public abstract bool MayGain(int node, int[] parents, int other, double edgeCost, bool keep = true);
}
