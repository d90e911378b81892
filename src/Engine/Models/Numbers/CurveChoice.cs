namespace CausalDiscovery.Models;

/// <summary>
/// Chooses the features by which each variable is scored. A number has its normal score, and those curves that tell of some other
/// variable what the normal score does not. So a table of straight effects pays for no curves.
/// </summary>
internal static class CurveChoice
{
    // A curve must gain this many nats more than the best of all curves would by chance, and this much more for each row.
    private const double Margin = 4;
    private const double LeastGainPerRow = 0.0005;

    // The tie between two bowls is noisier, so its bar is this many times as high.
    private const double BowlsBar = 2;

    /// <summary>For each variable, the positions of its chosen features among its own, in rising order.</summary>
    public static int[][] Of(FeatureTable table, RunContext context)
    {
        var chosen = new int[table.Variables.Length][];
        context.For(chosen.Length, variable =>
            chosen[variable] = [.. Enumerable.Range(0, table.Variables[variable].FeatureCount).Where(feature => IsNeeded(table, variable, feature))]);
        return chosen;
    }

    private static bool IsNeeded(FeatureTable table, int variable, int feature)
    {
        CodedVariable own = table.Variables[variable];
        if (feature < own.PlainFeatures)
        {
            return true;
        }

        Covariances covariances = table.Covariances;
        int curve = table.FirstFeature(variable) + feature;
        double bar = Margin + Math.Log(table.Variables.Length * Curves.Count) + (LeastGainPerRow * covariances.Rows);
        for (int other = 0; other < table.Variables.Length; other++)
        {
            CodedVariable partner = table.Variables[other];
            if (other == variable || partner.FeatureCount == 0)
            {
                continue;
            }

            int first = table.FirstFeature(other);
            double explained = 0;
            for (int plain = first; plain < first + partner.PlainFeatures; plain++)
            {
                explained += Squared(Correlation(curve, plain));
            }

            double chance = (partner.PlainFeatures - 1) / 2.0;
            if ((covariances.Rows * explained / 2) - chance - (2 * Math.Sqrt(chance * bar)) > bar)
            {
                return true;
            }

            // Where one number sets the other's spread, only their bowls are tied. A straight effect ties them too, by its square.
            bool areBowls = feature == own.PlainFeatures && partner.FeatureCount > partner.PlainFeatures;
            if (areBowls)
            {
                double straight = Squared(Correlation(table.FirstFeature(variable), first));
                double excess = Correlation(curve, first + partner.PlainFeatures) - straight;
                if (covariances.Rows * Squared(excess) / 2 > BowlsBar * bar)
                {
                    return true;
                }
            }
        }

        return false;

        double Correlation(int a, int b) => covariances[a, b] / Math.Sqrt((covariances[a, a] * covariances[b, b]) + double.Epsilon);
    }

    private static double Squared(double value) => value * value;
}
