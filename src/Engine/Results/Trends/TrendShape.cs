using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>Names the shape of a trend's curve.</summary>
internal static class TrendShape
{
    // A curve says something if it passes this many standard errors.
    private const double Telling = 2;

    // Shares of the curve's whole range: a jump makes up most of it, and a smaller turn is passed over.
    private const double JumpShare = 0.6;
    private const double TurnShare = 0.25;

    // Two curves go opposite ways if their correlation is below this.
    private const double Opposed = -0.5;

    // A threshold is rounded by up to this share of the cause's range that is shown.
    private const double RoundingShare = 0.002;

    public static TrendKind Of(TrendCurve curve)
    {
        if (!curve.Passes(Telling, point => point.Estimate))
        {
            return TrendKind.Unclear;
        }

        if (curve.Points[0].Value is null)
        {
            return TrendKind.ByLevel;
        }

        double[] heights = Array.ConvertAll(curve.Points, point => point.Estimate);
        double range = heights.Max() - heights.Min();
        if (HasJump(curve) && Legs(heights, TurnShare * range).Count == 1)
        {
            return Step(curve) > 0 ? TrendKind.Jumps : TrendKind.Drops;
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

    /// <summary>Whether one step makes up most of the curve's change.</summary>
    public static bool HasJump(TrendCurve curve) =>
        Math.Abs(Step(curve)) > JumpShare * (curve.Points.Max(point => point.Estimate) - curve.Points.Min(point => point.Estimate));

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
        return curve.Passes(Telling, point => point.Observed) && together < Opposed * scale;
    }

    private static double Squares(TrendCurve curve, Func<TrendPoint, double> height) => curve.SumOfProducts(height, height);

    private static double Step(TrendCurve curve) => curve.JumpAt is int below ? curve.Points[below + 1].Estimate - curve.Points[below].Estimate : 0;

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
