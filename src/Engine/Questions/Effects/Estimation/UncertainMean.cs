namespace CausalDiscovery.Queries;

/// <summary>The two ends of an interval or a range.</summary>
internal readonly record struct Bounds(double Lower, double Upper)
{
    public static Bounds Around(IEnumerable<Bounds> all) => all.Aggregate((one, other) => new(Math.Min(one.Lower, other.Lower), Math.Max(one.Upper, other.Upper)));

    public Bounds NoLowerThan(double floor) => new(Math.Max(floor, Lower), Math.Max(floor, Upper));
}

/// <summary>A rate or a mean with the causes set, and how unsure it is.</summary>
/// <param name="ChangeVariance">That of its difference from the rate or mean as things are, which the same rows give.</param>
/// <param name="HeavyWeight">The weight of one of the rows that it depends on most.</param>
/// <param name="Freedom">The degrees of freedom of the variances.</param>
/// <param name="Skew">Of its distribution over samples.</param>
internal sealed record UncertainMean(double Value, double Variance, double ChangeVariance, double HeavyWeight, double Freedom, double Skew)
{
    private const double Normal95 = 1.959964;

    /// <summary>The plain share of some independent rows.</summary>
    public static UncertainMean OfShare(double share, double rows) =>
        new(share, (share * (1 - share) / rows) + (Math.Pow((1 - (2 * share)) / rows, 2) / 2), 0, 1 / rows, double.PositiveInfinity, 0);

    /// <summary>One from those of tables whose blanks were drawn several times, by Rubin's rules.</summary>
    public static UncertainMean Pooled(IReadOnlyList<UncertainMean> draws)
    {
        if (draws.Count == 1)
        {
            return draws[0];
        }

        double value = draws.Average(draw => draw.Value);
        double between = draws.Sum(draw => Math.Pow(draw.Value - value, 2)) / (draws.Count - 1) * (1 + (1.0 / draws.Count));
        double variance = draws.Average(draw => draw.Variance) + between;
        double fromBlanks = variance > 0 ? between / variance : 0;
        double freedom = 1 / ((1 / draws.Average(draw => draw.Freedom)) + (fromBlanks * fromBlanks / (draws.Count - 1)));
        return new(value, variance, draws.Average(draw => draw.ChangeVariance) + between, draws.Average(draw => draw.HeavyWeight), freedom, draws.Average(draw => draw.Skew));
    }

    /// <summary>The 95% interval.</summary>
    public Bounds Interval(bool isRate) => isRate ? OfRate() : OfMean();

    /// <summary>The 95% interval of the difference from this rate or mean.</summary>
    public Bounds ChangeInterval(bool isRate, double asThingsAre)
    {
        Bounds own = Interval(isRate);
        double ratio = Variance > 0 ? Math.Sqrt(ChangeVariance / Variance) : 0;
        double lower = Value + (ratio * (own.Lower - Value));
        double upper = Value + (ratio * (own.Upper - Value));
        return new((isRate ? Math.Max(0, lower) : lower) - asThingsAre, (isRate ? Math.Min(1, upper) : upper) - asThingsAre);
    }

    // Student's t, by its series in the degrees of freedom.
    private double Deviations()
    {
        const double Z = Normal95;
        double freedom = Math.Max(2, Freedom);
        return Z + ((Math.Pow(Z, 3) + Z) / (4 * freedom)) + (((5 * Math.Pow(Z, 5)) + (16 * Math.Pow(Z, 3)) + (3 * Z)) / (96 * freedom * freedom));
    }

    // Wilson's interval, for as many rows as would give this variance.
    private Bounds OfRate()
    {
        double steadied = (Value + (HeavyWeight / 2)) / (1 + HeavyWeight);
        double pull = Math.Pow(Deviations(), 2) * Variance / (steadied * (1 - steadied));
        double middle = (Value + (pull / 2)) / (1 + pull);
        double reach = Math.Sqrt((pull * Value * (1 - Value)) + (pull * pull / 4)) / (1 + pull);
        double rows = Math.Pow(Deviations(), 2) / pull;
        double lower = Math.Min(middle - reach, LeastCount(Value * rows) / rows);
        double upper = Math.Max(middle + reach, 1 - (LeastCount((1 - Value) * rows) / rows));
        return pull > 0 ? new(Math.Clamp(lower, 0, Value), Math.Clamp(upper, Value, 1)) : new(Value, Value);
    }

    // A few events rule out less than Wilson's interval says. This is Jeffreys' bound for a count, by Wilson and Hilferty's cube.
    private static double LeastCount(double seen)
    {
        const int FewEvents = 10;
        double shape = seen + 0.5;
        double root = 1 - (1 / (9 * shape)) - (Normal95 / (3 * Math.Sqrt(shape)));
        return seen < 0.5 ? 0 : seen < FewEvents ? shape * Math.Pow(root, 3) : seen;
    }

    // A sample that misses the long tail has both a low mean and a low variance, so the interval reaches further on that side.
    private Bounds OfMean()
    {
        double deviations = Deviations();
        double shift = Math.Clamp(Skew, -1, 1) * ((2 * deviations * deviations) + 1) / 6;
        double error = Math.Sqrt(Variance);
        return new(Value - (error * (deviations + Math.Max(0, -shift))), Value + (error * (deviations + Math.Max(0, shift))));
    }
}
