using CausalDiscovery.Graphs;

namespace CausalDiscovery.Models;

/// <summary>A variable with its causes, in rising order.</summary>
internal readonly record struct Family(int Child, int[] Parents);

/// <summary>
/// The costs of families, in nats times rows. Lower is better. Each is the difference between the costs of two sets of variables,
/// so equivalent graphs cost the same. One thread uses an instance at a time.
/// </summary>
internal abstract class FamilyCosts
{
    private readonly Dictionary<ulong, double> _known = [];

    public static ulong KeyOf(ReadOnlySpan<int> set)
    {
        ulong key = 0;
        foreach (int variable in set)
        {
            key += SeededRandom.Mix((ulong)variable + 1);
        }

        return key;
    }

    public double Of(int child, int[] parents)
    {
        bool isKnown = _known.TryGetValue(KeyOf(parents) + KeyOf([child]), out double ofFamily);
        return (isKnown ? ofFamily : OfSet(Sorted.With(parents, child))) - OfSet(parents);
    }

    public double OfSet(int[] set)
    {
        ulong key = KeyOf(set);
        if (!_known.TryGetValue(key, out double cost))
        {
            cost = Measure(set);
            _known[key] = cost;
        }

        return cost;
    }

    protected abstract double Measure(int[] set);
}

/// <summary>A few columns without blanks, to which one unmeasured variable can be added. Its own costs are those of the columns alone.</summary>
internal abstract class HiddenModel(int columns) : FamilyCosts
{
    /// <summary>The number of the hidden variable, which follows the columns.</summary>
    public int Hidden => columns;

    /// <summary>A rough guess at a common cause of these columns, as large as is worth trying.</summary>
    public abstract HiddenFit Start(int[] members);
}

/// <summary>
/// What each row says of the hidden variable. Families that hold it are costed as if the rows had been completed so,
/// which is Friedman's structural EM (1997).
/// </summary>
internal abstract class HiddenFit(HiddenModel model, int size) : FamilyCosts
{
    /// <summary>The number of its classes, or of its dimensions.</summary>
    public int Size => size;

    /// <summary>What the completed rows cost beyond the real ones. A graph's cost is that of its families less this.</summary>
    public abstract double Uncertainty { get; }

    /// <summary>Takes at most so many steps of expectation and maximisation.</summary>
    /// <param name="families">All that hold the hidden variable, its own among them.</param>
    public abstract HiddenFit Refit(Family[] families, int steps);

    /// <summary>A start with one class or dimension fewer. Null if this is the least.</summary>
    public abstract HiddenFit? Smaller();

    protected sealed override double Measure(int[] set) => set is [.., int last] && last == model.Hidden ? MeasureWithHidden(set[..^1]) : model.OfSet(set);

    /// <summary>The cost of the set of these columns and the hidden variable.</summary>
    protected abstract double MeasureWithHidden(int[] columns);
}
