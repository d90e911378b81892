namespace CausalDiscovery.Incidents;

/// <summary>
/// Whether something is commoner or rarer in the incident than in the baseline, within groups of like rows. Given each group's totals, its count in
/// the incident is hypergeometric. So a group that the baseline seldom had counts for as little as is known of it.
/// </summary>
internal sealed class CountTest
{
    private const double SteepestTilt = 40;

    // Each group as the binomial that is nearest to it.
    private readonly List<(double Trials, double Chance)> _groups = [];
    private double _binomialVariance;
    private double _variance;

    /// <summary>The incident's count less what the totals let one expect.</summary>
    public double Excess { get; private set; }

    /// <summary>The excess in standard deviations, which overstates rare counts.</summary>
    public double Deviate => _variance > 0 ? Excess / Math.Sqrt(_variance) : 0;

    public void Add(double countBefore, double rowsBefore, double countAfter, double rowsAfter)
    {
        double rows = rowsBefore + rowsAfter;
        double count = countBefore + countAfter;
        double trials = Math.Min(Math.Min(count, rows - count), Math.Min(rowsBefore, rowsAfter));
        if (trials == 0)
        {
            return;
        }

        double chance = trials == count ? rowsAfter / rows
            : trials == rowsAfter ? count / rows
            : trials == rowsBefore ? 1 - (count / rows)
            : rowsBefore / rows;
        _groups.Add((trials, chance));
        _binomialVariance += trials * chance * (1 - chance);
        _variance += trials * chance * (1 - chance) * (rows - trials) / (rows - 1);
        Excess += countAfter - (rowsAfter * count / rows);
    }

    /// <summary>The log-likelihood ratio of the best common change of odds, with half a count given up for being whole.</summary>
    public double Gain()
    {
        double excess = Math.CopySign(Math.Max(0, Math.Abs(Excess) - 0.5), Excess);
        if (excess == 0)
        {
            return 0;
        }

        double near = 0;
        double far = Math.CopySign(SteepestTilt, excess);
        for (int step = 0; step < 14; step++)
        {
            double middle = (near + far) / 2;
            (near, far) = Math.Abs(ExcessAt(middle)) < Math.Abs(excess) ? (middle, far) : (near, middle);
        }

        double tilt = (near + far) / 2;
        double odds = Math.Exp(tilt);
        double cumulant = _groups.Sum(group => group.Trials * (Math.Log(1 - group.Chance + (group.Chance * odds)) - (tilt * group.Chance)));
        return Math.Max(0, (tilt * excess) - cumulant) * _binomialVariance / _variance;
    }

    private double ExcessAt(double tilt)
    {
        double odds = Math.Exp(tilt);
        double excess = 0;
        foreach ((double trials, double chance) in _groups)
        {
            excess += trials * ((chance * odds / (1 - chance + (chance * odds))) - chance);
        }

        return excess;
    }
}
