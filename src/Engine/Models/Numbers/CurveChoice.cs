namespace CausalDiscovery.Models;

/// <summary>
/// Chooses the features by which each variable is scored. A number has its normal score, and those curves that tell of some other
/// variable what the normal score does not. So a table of straight effects pays for no curves.
/// </summary>
internal static class CurveChoice
{
    // A curve must gain this many nats more than the best of all curves would by chance, and this much more for each row.
    private const double Margin = 4;
    private const double LeastGainPerRow = 0.001;

    // The tie between two bowls is noisier, so its bar is this many times as high.
    private const double BowlsBar = 2;

    // Of curves that pass the bar only together, those are taken that gain this many nats each.
    private const double LeastPart = 2.5;

    /// <summary>For each variable, the positions of its chosen features among its own, in rising order.</summary>
    public static int[][] Of(FeatureTable table, RunContext context)
    {
        var chosen = new int[table.Variables.Length][];
        context.For(chosen.Length, variable => chosen[variable] = Of(table, variable));
        return chosen;
    }

    private static int[] Of(FeatureTable table, int variable)
    {
        CodedVariable own = table.Variables[variable];
        bool[] isChosen = [.. Enumerable.Range(0, own.FeatureCount).Select(feature => feature < own.PlainFeatures)];
        Span<bool> curves = isChosen.AsSpan(own.PlainFeatures);
        double bar = Margin + Math.Log(table.Variables.Length * Curves.Count) + (LeastGainPerRow * table.Covariances.Rows);
        for (int other = 0; other < table.Variables.Length && curves.Contains(false); other++)
        {
            if (other != variable && table.Variables[other].FeatureCount > 0)
            {
                ChooseFor(table, variable, other, bar, curves);
                curves[0] |= GainOfBowls(table, variable, other) > BowlsBar * bar;
            }
        }

        return [.. Enumerable.Range(0, isChosen.Length).Where(feature => isChosen[feature])];
    }

    // Marks the curves that tell of the other variable's plain features.
    private static void ChooseFor(FeatureTable table, int variable, int other, double bar, Span<bool> isChosen)
    {
        int firstCurve = table.FirstFeature(variable) + table.Variables[variable].PlainFeatures;
        int plain = table.Variables[other].PlainFeatures;
        Span<double> gains = stackalloc double[isChosen.Length];
        double total = 0;
        for (int curve = 0; curve < gains.Length; curve++)
        {
            for (int feature = 0; feature < plain; feature++)
            {
                gains[curve] += table.Covariances.Rows * Squared(Correlation(table, firstCurve + curve, table.FirstFeature(other) + feature)) / 2;
            }

            total += gains[curve];
        }

        // A threshold spreads its gain over several curves.
        bool passTogether = total > Raised(bar, plain * gains.Length) && gains.Length > 1;
        double needed = Raised(passTogether ? LeastPart + (LeastGainPerRow * table.Covariances.Rows) : bar, plain);
        for (int curve = 0; curve < gains.Length; curve++)
        {
            isChosen[curve] |= gains[curve] > needed;
        }
    }

    // About the gain that so many parameters reach by chance as seldom as one reaches the bar.
    private static double Raised(double bar, int parameters) => bar + ((parameters - 1) / 4.0) + Math.Sqrt((parameters - 1) * bar / 2);

    // Where one number sets the other's spread, only their bowls are tied. A straight effect ties them too, by its square.
    private static double GainOfBowls(FeatureTable table, int variable, int other)
    {
        CodedVariable partner = table.Variables[other];
        if (partner.FeatureCount == partner.PlainFeatures)
        {
            return 0;
        }

        int first = table.FirstFeature(variable);
        int firstOfOther = table.FirstFeature(other);
        double ofBowls = Correlation(table, first + table.Variables[variable].PlainFeatures, firstOfOther + partner.PlainFeatures);
        return table.Covariances.Rows * Squared(ofBowls - Squared(Correlation(table, first, firstOfOther))) / 2;
    }

    private static double Correlation(FeatureTable table, int a, int b) =>
        table.Covariances[a, b] / Math.Sqrt((table.Covariances[a, a] * table.Covariances[b, b]) + double.Epsilon);

    private static double Squared(double value) => value * value;
}
