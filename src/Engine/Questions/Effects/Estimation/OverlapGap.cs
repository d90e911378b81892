using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>Given values with which a setting of the causes never occurs. For their rows, the answer rests on the model alone.</summary>
/// <param name="Where">Such as "Load is high".</param>
/// <param name="Share">Of all rows.</param>
internal sealed record OverlapGap(string Where, double Share)
{
    // Smaller gaps are no news: any table has rare values, and any sample's numbers end somewhere.
    private const double LeastOfLevel = 0.005;
    private const double LeastOfCombination = 0.02;
    private const double LeastOfNumber = 0.15;

    // A number is near its setting if no more than this share of the rows lies between them.
    private const double Near = 0.1;

    /// <summary>For each setting, its widest gap or null.</summary>
    public static OverlapGap?[] Of(StudyRows rows, double[][] settings)
    {
        int causes = rows.Columns.Causes.Length;
        if (causes == rows.Predictors.Length)
        {
            return new OverlapGap?[settings.Length];
        }

        Strata? strata = Strata.Of(rows);
        ValueRows sample = rows.Sample(rows.Response);
        Quantiles?[] quantiles = [.. rows.Columns.Causes.Select((cause, place) => cause.IsNumber ? new Quantiles(sample.Values[place + 1], sample.Weights) : null)];
        return Array.ConvertAll(settings, setting =>
        {
            bool[] isNear = NearRows(rows, sample, quantiles, setting);
            IEnumerable<OverlapGap?> ofOne = Enumerable.Range(causes, rows.Predictors.Length - causes)
                .Where(place => !rows.Predictors[place].IsDerived)
                .Select(place => rows.Predictors[place].IsNumber ? OfNumber(rows, place, isNear) : OfLevels(rows, place, isNear));
            return !isNear.Contains(true) ? null : ofOne.MaxBy(gap => gap?.Share ?? 0) ?? (strata is null ? null : OfCombination(rows, strata, isNear));
        });
    }

    private static bool[] NearRows(StudyRows rows, ValueRows sample, Quantiles?[] quantiles, double[] setting)
    {
        bool[] isNear = Array.ConvertAll(rows.FitWeights, weight => weight > 0);
        for (int cause = 0; cause < setting.Length; cause++)
        {
            double value = rows.Predictors[cause].Scaled(setting[cause]);
            var near = new Bounds(value, value);
            if (quantiles[cause] is { } number)
            {
                double below = sample.Mean(Array.ConvertAll(sample.Values[cause + 1], own => own < value ? 1.0 : 0));
                near = new(Math.Min(value, number.At(below - Near)), Math.Max(value, number.At(below + Near)));
            }

            for (int row = 0; row < isNear.Length; row++)
            {
                isNear[row] &= rows.Values[cause][row] >= near.Lower && rows.Values[cause][row] <= near.Upper;
            }
        }

        return isNear;
    }

    private static OverlapGap? OfLevels(StudyRows rows, int place, bool[] isNear)
    {
        StudyColumn column = rows.Predictors[place];
        double[] unseen = UnseenRows(Array.ConvertAll(rows.Values[place], level => (int)level), rows, isNear);
        int[] levels = [.. Enumerable.Range(0, unseen.Length).Where(level => unseen[level] >= LeastOfLevel * rows.Total).OrderByDescending(level => unseen[level])];
        string named = EffectText.Either([.. levels.Select(level => column.Levels![level])]);
        return levels.Length == 0 ? null : new($"{column.Name} is {named}", levels.Sum(level => unseen[level]) / rows.Total);
    }

    private static OverlapGap? OfCombination(StudyRows rows, Strata strata, bool[] isNear)
    {
        double[] unseen = UnseenRows(strata.StratumOf, rows, isNear);
        double most = unseen.Max();
        int row = Array.IndexOf(strata.StratumOf, Array.IndexOf(unseen, most));
        IEnumerable<string> levels = rows.Predictors.Zip(rows.Values).Skip(rows.Columns.Causes.Length)
            .Select(given => $"{given.First.Name} is {given.First.Levels![(int)given.Second[row]]}");
        return most >= LeastOfCombination * rows.Total ? new(EffectText.All([.. levels]), most / rows.Total) : null;
    }

    // For each group, its rows, or 0 if any of them is near the setting.
    private static double[] UnseenRows(int[] groupOf, StudyRows rows, bool[] isNear)
    {
        double[] unseen = Strata.Totals(groupOf, rows.Weights);
        for (int row = 0; row < isNear.Length; row++)
        {
            unseen[groupOf[row]] *= isNear[row] ? 0 : 1;
        }

        return unseen;
    }

    private static OverlapGap? OfNumber(StudyRows rows, int place, bool[] isNear)
    {
        double[] values = rows.Values[place];
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        for (int row = 0; row < values.Length; row++)
        {
            lowest = isNear[row] && values[row] < lowest ? values[row] : lowest;
            highest = isNear[row] && values[row] > highest ? values[row] : highest;
        }

        double below = 0;
        double above = 0;
        for (int row = 0; row < values.Length; row++)
        {
            below += values[row] < lowest ? rows.Weights[row] : 0;
            above += values[row] > highest ? rows.Weights[row] : 0;
        }

        StudyColumn column = rows.Predictors[place];
        double edge = below > above ? lowest : highest;
        string where = $"{column.Name} is {(below > above ? "below" : "above")} {EffectText.Number(column.IsLogarithmic ? Math.Exp(edge) : edge)}";
        double share = Math.Max(below, above) / rows.Total;
        return share >= LeastOfNumber && double.IsFinite(edge) ? new(where, share) : null;
    }
}
