using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>Names the shape of a trend's curve.</summary>
internal static class TrendShape
{
    // A curve says something if it explains this many times the variance of one row's noise, which is two standard errors.
    private const double Telling = 4;

    // Shares of the curve's whole range: a jump makes up most of it, and a smaller turn is passed over.
    private const double JumpShare = 0.6;
    private const double TurnShare = 0.25;

    // Two curves go opposite ways if their correlation is below this.
    private const double Opposed = -0.5;

    // A threshold is rounded by up to this share of the cause's range that is shown.
    private const double RoundingShare = 0.002;

    public static TrendKind Of(TrendCurve curve)
    {
        if (!IsTelling(curve, point => point.Estimate))
        {
            return TrendKind.Unclear;
        }

        if (curve.Points[0].Value is null)
        {
            return TrendKind.ByLevel;
        }

        double[] heights = Array.ConvertAll(curve.Points, point => point.Estimate);
        double range = heights.Max() - heights.Min();
        double step = curve.JumpAt is int below ? heights[below + 1] - heights[below] : 0;
        if (Math.Abs(step) >= JumpShare * range && Legs(heights, TurnShare * range).Count == 1)
        {
            return step > 0 ? TrendKind.Jumps : TrendKind.Drops;
        }

        return Legs(heights, TurnShare * range) switch
        {
            [> 0] => TrendKind.Rises,
            [< 0] => TrendKind.Falls,
            [> 0, < 0] => TrendKind.HighestInMiddle,
            [< 0, > 0] => TrendKind.LowestInMiddle,
            _ => TrendKind.Waves,
        };
    }

    /// <summary>A short number at the curve's jump.</summary>
    public static double Threshold(TrendCurve curve)
    {
        double below = curve.Points[curve.JumpAt!.Value].Value!.Value;
        double above = curve.Points[curve.JumpAt.Value + 1].Value!.Value;

        // Between whole numbers, "above 3" is exact.
        if (double.IsInteger(below) && above == below + 1)
        {
            return below;
        }

        double slack = RoundingShare * (curve.Points[^1].Value!.Value - curve.Points[0].Value!.Value);
        return Bins.ShortestBetween(below - slack, Math.Max(Math.BitDecrement(above), below + slack));
    }

    public static bool IsReversed(TrendCurve curve)
    {
        double together = curve.SumOfProducts(point => point.Estimate, point => point.Observed);
        double scale = Math.Sqrt(Squares(curve, point => point.Estimate) * Squares(curve, point => point.Observed));
        return IsTelling(curve, point => point.Observed) && together < Opposed * scale;
    }

    private static double Squares(TrendCurve curve, Func<TrendPoint, double> height) => curve.SumOfProducts(height, height);

    private static bool IsTelling(TrendCurve curve, Func<TrendPoint, double> height)
    {
        // Each further level explains one row's variance by chance.
        double chance = curve.Points[0].Value is null ? 1.5 * (curve.Points.Length - 2) : 0;
        return Squares(curve, height) > (Telling + chance) * curve.Noise * curve.Noise;
    }

    // 1 for each stretch that goes up by more than the least, and -1 for each that goes down.
    private static List<int> Legs(double[] heights, double least)
    {
        List<int> legs = [];
        double lowest = heights[0];
        double highest = heights[0];
        foreach (double height in heights)
        {
            int way = legs.LastOrDefault();
            int turn = way <= 0 && height - lowest > least ? 1 : way >= 0 && highest - height > least ? -1 : 0;
            if (turn != 0)
            {
                legs.Add(turn);
            }

            lowest = turn == 0 ? Math.Min(lowest, height) : height;
            highest = turn == 0 ? Math.Max(highest, height) : height;
        }

        return legs;
    }
}
