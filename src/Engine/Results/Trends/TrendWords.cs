using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery;

/// <summary>Puts a trend into a sentence. It claims no cause, since the edge's direction may be in doubt.</summary>
internal static class TrendWords
{
    private const int MostNamed = 3;
    private const int FewestDigits = 3;
    private const int MostDigits = 12;

    // A level with fewer rows is not held up as the highest or the lowest.
    private const int FewestRowsOfLevel = 20;

    public static string Summary(EdgeTrend trend, TrendCurve curve)
    {
        string subject = trend.EffectLevel is null ? trend.Effect : $"The chance of {trend.Effect} = {trend.EffectLevel}";
        return $"{subject} {Way(trend, curve)}";
    }

    public static string Sentence(EdgeTrend trend)
    {
        string reversal = trend.IsReversed ? "; with nothing held fixed it goes the other way" : "";
        return $"{trend.Summary}{HeldFixed(trend.HeldFixed)}{reversal}";
    }

    private static string Way(EdgeTrend trend, TrendCurve curve) => trend.Kind switch
    {
        TrendKind.Rises => $"rises with {trend.Cause}",
        TrendKind.Falls => $"falls with {trend.Cause}",
        TrendKind.HighestInMiddle => $"is highest in the middle of {trend.Cause}",
        TrendKind.LowestInMiddle => $"is lowest in the middle of {trend.Cause}",
        TrendKind.Jumps => $"jumps {AtThreshold(trend, curve)}",
        TrendKind.Drops => $"drops {AtThreshold(trend, curve)}",
        TrendKind.Waves => $"goes up and down with {trend.Cause}",
        TrendKind.ByLevel => ByLevel(trend, curve),
        _ => $"has no clear trend with {trend.Cause}",
    };

    private static string AtThreshold(EdgeTrend trend, TrendCurve curve)
    {
        (string before, string after) = Heights(trend, curve.Points[curve.JumpAt!.Value], curve.Points[curve.JumpAt.Value + 1]);
        return $"from {before} to {after} above {trend.Cause} = {Text(trend.Threshold!.Value)}";
    }

    private static string ByLevel(EdgeTrend trend, TrendCurve curve)
    {
        TrendPoint[] common = [.. curve.Points.Where((_, index) => curve.Rows[index] >= FewestRowsOfLevel)];
        TrendPoint[] points = common.Length >= 2 ? common : curve.Points;
        if (curve.Points is [var first, var second])
        {
            (string ofSecond, string ofFirst) = Heights(trend, second, first);
            string way = second.Estimate > first.Estimate ? "higher" : "lower";
            return $"is {way} with {trend.Cause} = {second.Level} ({ofSecond}) than with {first.Level} ({ofFirst})";
        }

        TrendPoint highest = points.MaxBy(point => point.Estimate)!;
        TrendPoint lowest = points.MinBy(point => point.Estimate)!;
        (string high, string low) = Heights(trend, highest, lowest);
        return $"is highest with {trend.Cause} = {highest.Level} ({high}) and lowest with {lowest.Level} ({low})";
    }

    // With as many digits as it takes to tell the two apart.
    private static (string One, string Other) Heights(EdgeTrend trend, TrendPoint one, TrendPoint other)
    {
        bool isChance = trend.EffectLevel is not null;
        int digits = isChance ? FewestDigits - 1 : FewestDigits;
        while (digits < MostDigits && Height(one) == Height(other) && one.Estimate != other.Estimate)
        {
            digits++;
        }

        return (Height(one), Height(other));

        string Height(TrendPoint point) =>
            isChance ? $"{Text(Bins.Round(Math.Round(100 * point.Estimate, digits), digits))}%" : Text(Bins.Round(point.Estimate, digits));
    }

    private static string Text(double number) => (number + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string HeldFixed(IReadOnlyList<string> names) => names.Count switch
    {
        0 => "",
        <= MostNamed => $", with {Names.Joined(names)} held fixed",
        _ => FormattableString.Invariant($", with {names.Count} other variables held fixed"),
    };
}
