using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Queries;
using static System.FormattableString;

namespace CausalDiscovery.Incidents;

/// <summary>What a variable was and what it is now, in numbers and in words, over the rows that its change fills.</summary>
internal sealed class ChangeStory
{
    private readonly Comparison _rows;
    private readonly Metric _metric;
    private readonly Change _change;
    private readonly Sample _before;
    private readonly Sample _after;

    /// <param name="hasChanged">Else there is no part of the incident to pick out.</param>
    public ChangeStory(Comparison rows, int variable, Change change, bool hasChanged)
    {
        _rows = rows;
        _metric = rows.Metrics[variable];
        _change = change;
        Metric ofLevels = _metric.Words ?? _metric;
        Level = change.IsOfLevels ? ofLevels.Levels[change.Level] : null;
        Values = change.IsOfLevels ? ofLevels.Indicator(change.Level) : _metric.Values;
        Scope = hasChanged ? change.Scope : rows.Scopes[0];
        (int start, int end) = hasChanged && change.Window != Scope.Whole ? ClearestRun() : (0, Scope.After.Length);
        During = Scope.After[start..end];
        Since = start > 0 ? rows.Ticks![During[0]] : null;
        Until = end < Scope.After.Length ? rows.Ticks![During[^1]] : null;
        HashSet<int> units = [.. During.Select(row => rows.UnitOf[row])];
        Usual = units.Count == rows.UnitCount ? Scope.Before : Array.FindAll(Scope.Before, row => units.Contains(rows.UnitOf[row]));
        _before = Sample.Of(Values, Usual);
        _after = Sample.Of(Values, During);
        int[] filled = Array.FindAll(During, row => !double.IsNaN(Values[row]));
        var expected = new Sample(change.Expected is null ? [] : Array.ConvertAll(filled, row => change.Expected(row)));
        Expected = expected.Count > 0 && 2 * expected.Count >= filled.Length ? expected.Mean : null;
        IsRange = hasChanged && change.Kind is ChangeKind.Spread or ChangeKind.Spike && Math.Abs(_after.At(0.5) - _before.At(0.5)) <= 2 * _before.Spread;
    }

    /// <summary>A number's values, or 1 where a category has <see cref="Level"/>.</summary>
    public double[] Values { get; }

    public string? Level { get; }

    public Scope Scope { get; }

    /// <summary>The incident's rows that it is about.</summary>
    public int[] During { get; }

    /// <summary>The baseline's rows of the same units.</summary>
    public int[] Usual { get; }

    public long? Since { get; }

    public long? Until { get; }

    public double BeforeValue => _before.Mean;

    public double AfterValue => _after.Mean;

    public double? Expected { get; }

    public string Before => Describe(_before);

    public string After => !_rows.IsOneRow ? Describe(_after) : Level ?? Amount(_after.Mean);

    // The level stayed, and it is the spread that changed.
    private bool IsRange { get; }

    public string Sentence()
    {
        string where = Scope.Unit is null ? "" : $"On {Scope.Unit}, ";
        string when = !_rows.HasTrueTimes ? "" : (Since is { } since ? $" from {Time(since)}" : "") + (Until is { } until ? $" up to {Time(until)}" : "");
        string now = Until is null ? "is now" : "was then";
        string name = _metric.Name;
        string text = (_rows.IsOneRow, Level) switch
        {
            (true, null) => $"{name} is {After}, and is usually {Before}.",
            (true, _) when BeforeValue == 0 => $"{name} is '{Level}', which it never was before.",
            (true, _) => $"{name} is '{Level}', as in {Percent(BeforeValue)} of the baseline's rows.",
            (_, null) when IsRange => $"{name} ran from {Before}, and now runs from {After}.",
            (_, null) => $"{name} was {Before}, and {now} {After}{when}.",
            _ when BeforeValue == 0 => $"{name} was never '{Level}', and {now} in {Percent(AfterValue)} of rows{when}.",
            _ => $"{name} was '{Level}' in {Percent(BeforeValue)} of rows, and {now} in {Percent(AfterValue)}{when}.",
        };
        return where + text;
    }

    public string Time(long ticks) => _rows.Baseline.Axis!.Show(ticks) is [.. var minutes, ':', '0', '0'] ? minutes : _rows.Baseline.Axis.Show(ticks);

    /// <summary>With the digits that tell before from after, and three at least.</summary>
    public string Amount(double amount)
    {
        double size = Math.Max(Math.Abs(amount), 1e-3 * Math.Max(Math.Abs(BeforeValue), _before.Spread));
        double difference = Math.Max(Math.Abs(AfterValue - BeforeValue), _before.Spread);
        double step = difference > 0 ? Math.Max(Math.Min(size / 100, difference / 10), size / 1e6) : size / 100;
        int decimals = step > 0 ? -(int)Math.Floor(Math.Log10(step)) : 0;
        string number = amount == 0 ? "0"
            : decimals > 8 || size >= 1e15 ? amount.ToString("G4", CultureInfo.InvariantCulture)
            : (Math.Round(amount, Math.Max(0, decimals)) + 0.0).ToString("#,0.########", CultureInfo.InvariantCulture);
        return _metric.Unit is null or "" ? number : $"{number} {_metric.Unit}";
    }

    public static string Percent(double share) =>
        share is 0 or 1 or (>= 0.095 and <= 0.99) ? Invariant($"{100 * share:0}%")
        : share is >= 0.00095 and <= 0.999 ? Invariant($"{100 * share:0.#}%")
        : Invariant($"{100 * share:0.####}%");

    private string Describe(Sample values)
    {
        double rare = _change.Kind == ChangeKind.Spike ? 0 : 0.05;
        return Level is not null ? $"{Level} in {Percent(values.Mean)}"
            : IsRange ? $"{Amount(values.At(rare))} to {Amount(values.At(1 - rare))}"
            : values.Spread == 0 ? Amount(values.Mean)
            : $"about {Amount(values.Mean)}";
    }

    /// <summary>A further sentence on what was to be expected, with a space before it, or nothing.</summary>
    /// <param name="causes">What it was judged by.</param>
    public string Expectation(IReadOnlyList<string> causes)
    {
        if (_change.Kind == ChangeKind.Mismatch && causes.Count > 0)
        {
            return $" It no longer goes with {EffectText.All(causes)} as it did.";
        }

        if (IsRange)
        {
            return causes.Count == 0 ? "" : $" It no longer keeps to {EffectText.All(causes)} as it did.";
        }

        // It is worth saying only where it differs from what was usual.
        double notable = 0.1 * (_rows.IsOneRow && Level is not null ? BeforeValue : Math.Abs(AfterValue - BeforeValue));
        bool isNews = Expected is { } expected && Math.Abs(expected - BeforeValue) > notable;
        IEnumerable<string> given = _rows.Times is not null && FollowsTime(notable) ? causes.Append("the time") : causes;
        return !isNews || !given.Any() ? ""
            : Level is null ? $" Given {EffectText.All([.. given])}, about {Amount(Expected!.Value)} was to be expected."
            : _rows.IsOneRow ? $" Given {EffectText.All([.. given])}, its chance was {Percent(Expected!.Value)}."
            : $" Given {EffectText.All([.. given])}, {Percent(Expected!.Value)} was to be expected.";
    }

    private bool FollowsTime(double notable) => Level is not null
        ? _metric.RhythmGroups.Count > 0
        : Math.Abs(AfterValue - Sample.Of(_metric.Steady, During).Mean - (BeforeValue - Sample.Of(_metric.Steady, Usual).Mean)) > notable;

    private (int Start, int End) ClearestRun()
    {
        double usual = Sample.Of(Values, Scope.Before).Mean;
        double[] values = StoredRows.Pick(Values, Scope.After);
        double[] rests = [.. values.Select((value, place) => value - (_change.Expected?.Invoke(Scope.After[place]) ?? usual))];
        return Onset.ClearestRun(rests);
    }
}
