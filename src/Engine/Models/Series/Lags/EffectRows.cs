using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>The rows on which one variable is fitted to others, and what a term must gain there.</summary>
internal sealed class EffectRows
{
    // A term must gain this many nats, and the logarithm of the number of variables. An effect's own past is expected, and needs less.
    private const double Margin = 5.5;
    private const double MarginOfOwnPast = 4;

    // Past the first few lags the bar rises, so that all the long ones together give fewer false edges than the short ones.
    private const double ShortLags = 3;
    private const double RisePerLogLag = 2;

    // In nats a row. No model is quite right, and what leaks past it grows with the rows.
    private const double LeastGainPerRow = 0.0015;

    // The tie that removing levels makes is this many times as strong where the effect in truth drives the term, and both are slow.
    private const double LargestBias = 2.5;

    /// <param name="drawn">The rows of the series that count, in rising order. A row may count more than once.</param>
    public EffectRows(SteadySeries series, int effect, int[] drawn)
    {
        Series = series;
        Effect = effect;
        CategoricalColumn column = series.Series.SortedColumns[effect];
        int[] seen = Array.FindAll(drawn, row => series.Before[row] != Timeline.None && IsSeen(row));
        int[] following = Array.FindAll(seen, row => IsSeen(series.Before[row]));

        // A metric that is read only every few steps never follows itself, so its last reading must do for its past.
        Rows = 3 * following.Length >= seen.Length ? following : seen;
        Places = Array.ConvertAll(Rows, row => series.Layout.PlaceOf[row]);
        Spare = Rows.Length * (1 - ((double)series.Baseline.Parameters / series.Timeline.RowCount));

        bool IsSeen(int row) => column.IsLearnedAsNumber ? double.IsFinite(column.Numbers![row]) : column.Codes[row] < column.Levels.Count;
    }

    public SteadySeries Series { get; }

    public int Effect { get; }

    public SteadyVariable Variable => Series.Variables[Effect];

    public int[] Rows { get; }

    /// <summary>Each row's place in the layout.</summary>
    public int[] Places { get; }

    /// <summary>The number of rows, less the share that the baseline has used up.</summary>
    public double Spare { get; }

    public IReadOnlyList<float[]> FeaturesOf(LagTerm term) =>
        term.Span > 0 ? Series.Variables[term.Variable].Averages(term.Span) : Series.Variables[term.Variable].Features;

    public int[] WidthsOf(LagTerm term) => term.Span > 0 ? [Series.Variables[term.Variable].PlainCount] : Series.Variables[term.Variable].Widths;

    /// <summary>What the term must gain to be kept, in nats.</summary>
    public double PriceOf(FittedTerm fitted) => fitted.Term.Variable == Effect
        ? Price(fitted, MarginOfOwnPast, fitted.Term is { Lag: 1, Span: 0 } && fitted.Width == Variable.PlainCount ? 0 : 1)
        : PriceAsCause(fitted);

    /// <summary>The same, if the term were of another variable.</summary>
    public double PriceAsCause(FittedTerm fitted) => Price(fitted, Margin + Math.Log(Series.Variables.Length), fitted.Term.Lag == 0 ? 0 : 0.5);

    /// <summary>The values of a feature so many steps before each of the given places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(float[] feature, int lag, ReadOnlySpan<int> places, Span<double> values)
    {
        for (int i = 0; i < places.Length; i++)
        {
            values[i] = feature[places[i] - lag];
        }
    }

    // Taking a level out of a short series ties each step a little to the others (Nickell 1981). A term must pass its share of that tie too.
    private double Price(FittedTerm fitted, double margin, double shareOfBias)
    {
        double bar = margin + (RisePerLogLag * Math.Log(Math.Max(1, fitted.Term.Lag / ShortLags)));
        double byChance = fitted.Dispersion * Bars.Raised(bar, fitted.Width * Variable.PlainCount);
        double bias = Math.Sqrt(Rows.Length / 2.0) * Series.Baseline.SmoothParameters / Series.Timeline.RowCount;
        double root = Math.Max(Math.Sqrt(byChance) + (shareOfBias * bias), fitted.Term.Variable == Effect ? 0 : 1 + (LargestBias * bias));
        return Math.Max(root * root, (byChance / 2) + (LeastGainPerRow * Rows.Length));
    }
}
