using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>A model of a category whose size grows with the sum of its causes' levels, where a table's grows with their product.</summary>
internal abstract class CompactModel(int variable, int[] causes) : LocalModel(variable, causes)
{
    /// <summary>A fit stops when a sweep gains fewer nats than this.</summary>
    protected const double Settled = 0.02;

    /// <summary>Minus the log-likelihood of the rows.</summary>
    public abstract double Misfit { get; }

    public static CompactModel Best(CountingTable table, int variable, int[] causes) =>
        Best(table, variable, causes, LevelCombinations.Of(table, [.. causes, variable]));

    /// <summary>The kind that fits best. All have the same number of parameters.</summary>
    /// <param name="seen">Has the causes first and the variable last. Further variables between them only select the rows.</param>
    public static CompactModel Best(CountingTable table, int variable, int[] causes, LevelCombinations seen)
    {
        CompactModel best = new AdditiveModel(table, variable, causes, seen);
        for (int on = 0; on < 2 && table.Levels(variable) == 2; on++)
        {
            var noisyOr = new NoisyOrModel(table, variable, on, causes, seen, best.Misfit);
            best = noisyOr.Misfit < best.Misfit ? noisyOr : best;
        }

        return best;
    }
}
