using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Models;

namespace CausalDiscovery;

/// <param name="Clarity">The share that the curve explains of what the other causes leave of the effect's variance.</param>
internal sealed record MeasuredTrend(EdgeTrend Trend, double Clarity);

/// <summary>The trends of one effect with each of its causes, the others held fixed. Variables are numbered as in the table.</summary>
internal sealed class FamilyTrends(CategoricalData data, ModelKind models, int effect, int[] causes, RunContext context)
{
    // More causes leave nearly every row in a stratum of its own.
    private const int MostCausesCounted = 7;

    // Of two levels, one is rare below this share.
    private const double RareShare = 1 / 3.0;

    private readonly FittedCurves _fitted = new(data, models, effect, causes, context);

    /// <summary>Null if too few rows have all the variables, or if the cause does not vary in them.</summary>
    public MeasuredTrend? With(int cause)
    {
        context.ThrowIfCancelled();
        int[] others = Array.FindAll(causes, other => other != cause);
        int? level = models.IsNumber(effect) ? null : LevelToFollow(cause);
        if ((Counted(cause, others, level) ?? _fitted.Along(cause, level)) is not { } curve)
        {
            return null;
        }

        TrendKind kind = TrendShape.Of(curve);
        var trend = new EdgeTrend
        {
            Cause = data.Variables[cause],
            Effect = data.Variables[effect],
            EffectLevel = level is null ? null : data.SortedColumns[effect].Levels[level.Value],
            HeldFixed = Array.ConvertAll(others, other => data.Variables[other]),
            Kind = kind,
            Threshold = kind is TrendKind.Jumps or TrendKind.Drops ? TrendShape.Threshold(curve) : null,
            IsReversed = kind != TrendKind.Unclear && TrendShape.IsReversed(curve),
            Points = curve.Points,
        };
        double variance = curve.SumOfProducts(point => point.Estimate, point => point.Estimate) / curve.Rows.Sum();
        double clarity = kind == TrendKind.Unclear ? 0 : variance / (variance + (curve.Noise * curve.Noise));
        return new(trend with { Summary = TrendWords.Summary(trend, curve) }, clarity);
    }

    private TrendCurve? Counted(int cause, int[] others, int? level)
    {
        if (level is null || causes.Length > MostCausesCounted || Array.Exists(causes, models.IsNumber))
        {
            return null;
        }

        List<CrossCell[]> strata = Scores.For(data, context).CompleteIn(others, cause, effect).CrossTables(cause, effect, others);
        return CountedCurve.Of(strata, data.SortedColumns[cause], level.Value);
    }

    // Of two levels a rare one, or else the later by name, such as "yes" or 1. Of more, the one whose chance differs most along the cause.
    private int LevelToFollow(int cause)
    {
        CategoricalColumn column = data.SortedColumns[effect];
        CrossCell[] cells = Scores.For(data, context).CompleteIn([cause, effect]).CrossTable(cause, effect);
        var ofCause = new double[data.SortedColumns[cause].Levels.Count];
        var ofEffect = new double[column.Levels.Count];
        var squares = new double[column.Levels.Count];
        foreach (CrossCell cell in cells)
        {
            ofCause[cell.X] += cell.Count;
            ofEffect[cell.Y] += cell.Count;
        }

        foreach (CrossCell cell in cells)
        {
            squares[cell.Y] += (double)cell.Count * cell.Count / ofCause[cell.X];
        }

        double rows = Math.Max(1, ofEffect.Sum());
        int[] levels = [.. Enumerable.Reverse(column.LevelsByName())];
        return levels.Length == 2
            ? levels.MinBy(level => ofEffect[level] < RareShare * rows ? 0 : 1)
            : levels.MaxBy(level => squares[level] - (ofEffect[level] * ofEffect[level] / rows));
    }
}
