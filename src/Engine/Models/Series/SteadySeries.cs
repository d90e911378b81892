using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A series without its trends, cycles and units' levels, ready for fitting with lags. Variables are numbered as in its sorted columns.</summary>
internal sealed class SteadySeries
{
    // Unless it is given, the longest lag is this many steps, or this share of a typical stretch if that is less.
    private const int UsualMaxLag = 60;
    private const double ShareOfStretch = 0.35;

    // The running averages of a variable's own past, by the steps over which a value fades. A stretch must be many times as long.
    private const int StretchesPerSpan = 20;
    private static readonly int[] AllSpans = [4, 16, 64];

    private static readonly ConditionalWeakTable<TimeSeries, SteadySeries> Latest = [];

    private SteadySeries(TimeSeries series, int maxLag, RunContext context)
    {
        Series = series;
        MaxLag = maxLag;
        Layout = new(Timeline, maxLag);
        Before = Timeline.Earlier(1);
        Spans = Array.FindAll(AllSpans, span => span * StretchesPerSpan <= Timeline.TypicalStretch());
        var plain = new PlainValues[series.Variables.Count];
        context.For(plain.Length, variable => plain[variable] = PlainValues.Of(series.SortedColumns[variable], Timeline), "Scaling the variables");
        var search = new BaselineSearch(Timeline, series.Interval, series.Start, plain, context);
        Baseline = search.Baseline;
        Periods = [.. search.Periods];
        WeekendsDiffer = search.WeekendsDiffer;
        BaselineEvidence = search.Evidence;
        Variables = new SteadyVariable[plain.Length];
        var thresholds = new Thresholds(plain);
        context.For(plain.Length, variable => Variables[variable] = new(plain[variable], Baseline, Layout, Spans, thresholds), "Removing trends and cycles");
    }

    public TimeSeries Series { get; }

    public Timeline Timeline => Series.Timeline;

    public int MaxLag { get; }

    public StepLayout Layout { get; }

    /// <summary>For each row, the one a step before it, or <see cref="Timeline.None"/>.</summary>
    public int[] Before { get; }

    public int[] Spans { get; }

    public Baseline Baseline { get; }

    /// <inheritdoc cref="BaselineSearch.Periods"/>
    public double[] Periods { get; }

    public bool WeekendsDiffer { get; }

    /// <inheritdoc cref="BaselineSearch.Evidence"/>
    public double BaselineEvidence { get; }

    public SteadyVariable[] Variables { get; }

    /// <param name="maxLag">Null to have it chosen. It is cut to what the longest stretch holds.</param>
    public static SteadySeries Of(TimeSeries series, int? maxLag, RunContext context)
    {
        Timeline timeline = series.Timeline;
        int longest = timeline.Stretches.Max(stretch => stretch.End - stretch.Start);
        int lags = Math.Clamp(maxLag ?? Math.Min(UsualMaxLag, (int)(ShareOfStretch * timeline.TypicalStretch())), 1, Math.Max(1, longest - 1));
        if ((long)lags * timeline.Stretches.Length * series.Variables.Count > int.MaxValue)
        {
            throw new CausalDiscoveryException(
                "MaxLagTooLarge",
                FaultKind.LimitExceeded,
                $"Lags up to {lags:N0} in {timeline.Stretches.Length:N0} stretches of time take too much memory. Give a lower {SeriesRemedies.MaxLag}.");
        }

        if (!Latest.TryGetValue(series, out SteadySeries? steady) || steady.MaxLag != lags)
        {
            steady = new(series, lags, context);
            Latest.AddOrUpdate(series, steady);
        }

        return steady;
    }

    /// <summary>A variable's column, and for a number with its baseline replaced by its mean. Blanks stay blank.</summary>
    public CategoricalColumn ColumnOf(int variable)
    {
        CategoricalColumn column = Series.SortedColumns[variable];
        if (!column.IsLearnedAsNumber)
        {
            return column;
        }

        double[] numbers = column.Numbers!.ToArray();
        double[] steady = PlainValues.Filled([.. numbers], Timeline);
        double mean = Vectors.Centre(steady);
        Baseline.Remove(steady);
        for (int row = 0; row < steady.Length; row++)
        {
            steady[row] = !double.IsFinite(numbers[row]) ? double.NaN : Variables[variable].PlainCount == 0 ? mean : steady[row] + mean;
        }

        return SeriesColumns.OfNumbers(column.Name, steady);
    }
}
