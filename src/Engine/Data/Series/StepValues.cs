namespace CausalDiscovery.Data;

/// <summary>Makes one value of those that a variable has in a step. The order of the table's rows plays no part.</summary>
internal sealed class StepValues
{
    // Where one level is this common, a step that has another is the news.
    private const double UsualShare = 0.9;

    private readonly Track _track;
    private readonly long[] _ticks;
    private readonly Lazy<Dictionary<double, int>> _rarityRank;

    public StepValues(Track track, long[] ticks)
    {
        _track = track;
        _ticks = ticks;
        _rarityRank = new(() => Tally().OrderBy(same => same.Count()).ThenBy(same => Label(same.Key), StringComparer.Ordinal)
            .Select((same, rank) => (same.Key, rank))
            .ToDictionary());
    }

    public static bool Fits(Aggregate aggregate, Track track) => track.IsNumber || aggregate is Aggregate.Last or Aggregate.Commonest or Aggregate.Rarest;

    public Aggregate Default()
    {
        if (_track.IsNumber)
        {
            return Aggregate.Mean;
        }

        int[] counts = [.. Tally().Select(same => same.Count())];
        return counts.DefaultIfEmpty().Max() >= UsualShare * counts.Sum() ? Aggregate.Rarest : Aggregate.Commonest;
    }

    /// <summary>The value in each row of the series, or NaN.</summary>
    /// <param name="targetOf">For each stored row of the table, its row of the series.</param>
    public double[] Gather(Aggregate aggregate, int[] targetOf, int count)
    {
        var gathered = new double[count];
        Array.Fill(gathered, double.NaN);
        List<int> step = [];
        foreach (int row in _track.Rows.SelectMany(rows => rows))
        {
            if (targetOf[row] == Timeline.None || double.IsNaN(_track.Values[row]))
            {
                continue;
            }

            if (step.Count > 0 && targetOf[step[0]] != targetOf[row])
            {
                Flush();
            }

            step.Add(row);
        }

        if (step.Count > 0)
        {
            Flush();
        }

        return gathered;

        void Flush()
        {
            gathered[targetOf[step[0]]] = step.Count == 1 ? _track.Values[step[0]] : Of(step, aggregate);
            step.Clear();
        }
    }

    private IEnumerable<IGrouping<double, double>> Tally() =>
        _track.Rows.SelectMany(rows => rows).Select(row => _track.Values[row]).Where(value => !double.IsNaN(value)).GroupBy(value => value);

    private string Label(double value) => _track.IsNumber ? FormattableString.Invariant($"{value}") : _track.Source.Levels[(int)value];

    private double Of(List<int> rows, Aggregate aggregate)
    {
        IEnumerable<int> counted = aggregate == Aggregate.Last ? rows.Where(row => _ticks[row] == _ticks[rows[^1]]) : rows;
        double[] values = [.. counted.Select(row => _track.Values[row])];
        Array.Sort(values);
        return aggregate switch
        {
            Aggregate.Mean => values[0] == values[^1] ? values[0] : values.Average(),
            Aggregate.Median => (values[(values.Length - 1) / 2] / 2) + (values[values.Length / 2] / 2),
            Aggregate.Sum => values.Sum(),
            Aggregate.Minimum => values[0],
            Aggregate.Maximum => values[^1],
            Aggregate.Last when _track.IsNumber => values[^1],
            Aggregate.Commonest => values.GroupBy(value => value).OrderByDescending(same => same.Count()).ThenBy(same => _rarityRank.Value[same.Key]).First().Key,
            _ => values.MinBy(value => _rarityRank.Value[value]),
        };
    }
}
