using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// A second opinion on an arrow, for tables that are too dense to have witnesses. A model that is slightly wrong tends to turn arrows
/// towards coarse variables, such as a yes or no, since those hide its misfit. So the score is trusted where it clearly says the opposite.
/// </summary>
internal sealed class Coarseness(CategoricalData data, ModelKind models, RunContext context)
{
    /// <summary>The chance of an arrow that passes. It is the share that pointed forward in time on real tables.</summary>
    public const double ChanceOfArrow = 0.93;

    private const double ClearMargin = 30;

    // Entropies, in nats a row. A cause with more than some 50 common values may be a number that was merely rounded.
    private const double MostOfCause = 3.9;
    private const double LeastLeadOfEffect = 1;

    private readonly double?[] _entropies = new double?[models.VariableCount];

    /// <summary>The arrow goes from a coarse variable to a much finer number, and turning it costs much.</summary>
    public bool Confirms(int cause, int effect, double costOfTurning) =>
        costOfTurning >= ClearMargin && models.IsNumber(effect) && Entropy(cause) <= MostOfCause && Entropy(effect) >= Entropy(cause) + LeastLeadOfEffect;

    private double Entropy(int variable) => _entropies[variable] ??= Measure(variable);

    private double Measure(int variable)
    {
        if (data.SortedColumns[variable] is not { IsLearnedAsNumber: true, Numbers: { } numbers })
        {
            CellCounts counts = Scores.For(data, context).CompleteIn([variable]).Counts([variable]);
            return counts.Entropy / counts.Rows;
        }

        double[] values = numbers.ToArray();
        int[] weights = data.Weights?.ToArray() ?? [.. Enumerable.Repeat(1, values.Length)];
        Array.Sort(values, weights);
        double rows = 0;
        double sumNLogN = 0;
        double equal = 0;

        // Blanks are not a number, and are sorted first.
        for (int place = Array.FindLastIndex(values, double.IsNaN) + 1; place < values.Length; place++)
        {
            equal += weights[place];
            if (place + 1 == values.Length || values[place + 1] != values[place])
            {
                rows += equal;
                sumNLogN += equal * Math.Log(Math.Max(equal, 1));
                equal = 0;
            }
        }

        return Math.Log(rows) - (sumNLogN / rows);
    }
}
