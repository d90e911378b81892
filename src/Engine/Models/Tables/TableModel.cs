using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>A category's shares for each combination of its causes' levels. Only combinations that occur take room.</summary>
internal sealed class TableModel : LocalModel
{
    // Each combination starts with this many rows, spread as the variable is overall, so that one never seen predicts that.
    private const double PriorRows = 1;

    private readonly Dictionary<UInt128, double[]> _counts = [];
    private readonly double[] _overall;

    public TableModel(Scores scores, int variable, int[] causes)
        : base(variable, causes)
    {
        _overall = new double[scores.Table.Levels(variable)];
        var seen = LevelCombinations.Of(scores.Table, [.. causes, variable]);
        for (int index = 0; index < seen.Count; index++)
        {
            UInt128 key = KeyOf(Array.ConvertAll(seen.Levels[..^1], levels => (double)levels[index]));
            int level = seen.Levels[^1][index];
            _counts.TryAdd(key, new double[_overall.Length]);
            _counts[key][level] += seen.Rows[index];
            _overall[level] += seen.Rows[index];
        }
    }

    public override double[] Predict(ReadOnlySpan<double> values)
    {
        double[] counts = _counts.GetValueOrDefault(KeyOf(values)) ?? new double[_overall.Length];
        double rowsOverall = Math.Max(1, _overall.Sum());
        double rows = counts.Sum() + PriorRows;
        return [.. counts.Select((count, level) => (count + (PriorRows * _overall[level] / rowsOverall)) / rows)];
    }

    private static UInt128 KeyOf(ReadOnlySpan<double> levels)
    {
        UInt128 key = 0;
        for (int place = 0; place < levels.Length; place++)
        {
            var random = new SeededRandom(place, (long)levels[place]);
            key += new UInt128(random.NextBits(), random.NextBits());
        }

        return key;
    }
}
