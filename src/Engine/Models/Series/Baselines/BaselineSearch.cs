using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Finds the trend and the cycles of a series. Each round takes the proposal that most improves some variable beyond its own memory:
/// a more flexible trend, the hour, day, week or year, a peak of a spectrum, more detail of a cycle that was found,
/// weekends that differ, or jumps to new levels.
/// </summary>
internal sealed class BaselineSearch
{
    // Shorter units show no trend of their own. Together they show what each step has in common.
    private const int FewestSteps = 48;
    private const int FewestShortUnits = 4;
    private const int MostRounds = 20;
    private const int MostHarmonics = 12;
    private const int PeaksTried = 2;
    private const int IndicatorsSearched = 2;
    private const int FewestDaysForWeekend = 2;

    // A trend that bent more often would take the slow part of every cause with it.
    private const int MostBends = 16;
    private const int RowsPerBend = 100;
    private const int MostShifts = 32;
    private const int RowsPerShift = 50;

    // A proposal must gain this many nats more than the best of all variables would by chance.
    private const double Margin = 5;

    // A whole period is preferred to a measured one that gains up to this much more.
    private const double RoundingLoss = 2;

    // A peak is taken for the day's, say, if over the whole series it drifts from that by less than this share of a cycle.
    private const double MostDrift = 0.15;

    // A profile takes at most this share of the rows for itself.
    private const double MostShareOfProfile = 0.34;

    private static readonly TimeSpan[] Calendar = [TimeSpan.FromHours(1), TimeSpan.FromDays(1), TimeSpan.FromDays(7), TimeSpan.FromDays(365.25)];

    private readonly Timeline _timeline;
    private readonly RunContext _context;
    private readonly double[][] _rests;
    private readonly bool[] _isNumber;
    private readonly OwnMemory[] _memories;
    private readonly double[] _calendar;
    private readonly double _bar;
    private readonly LevelShifts _levelShifts;
    private readonly HashSet<long> _shifts = [];

    // The harmonics that each period has so far.
    private readonly SortedDictionary<double, int> _harmonics = [];
    private readonly long _span;
    private int[] _mayHavePeaks;
    private int _bends;

    // Those that may still be proposed, and the harmonics of the day that the chosen one has.
    private Weekend[] _weekends;
    private int _weekendHarmonics;

    public BaselineSearch(Timeline timeline, TimeSpan? interval, DateTime? start, PlainValues[] variables, RunContext context)
    {
        _timeline = timeline;
        _context = context;
        _rests = [.. variables.SelectMany(plain => plain.Series.Take(IndicatorsSearched), (_, values) => values.ToArray())];
        _isNumber = [.. variables.SelectMany(plain => plain.Series.Take(IndicatorsSearched), (plain, _) => plain.IsNumber)];
        _levelShifts = new(timeline, _rests);
        _memories = new OwnMemory[_rests.Length];
        _mayHavePeaks = [.. Enumerable.Range(0, _rests.Length)];
        _calendar = interval is { } step ? [.. Calendar.Select(period => Math.Round(period / step, 3)).Where(period => period >= 2)] : [];
        _weekends = interval is not null && start is not null ? Weekend.Candidates(timeline, start.Value, interval.Value) : [];
        _span = timeline.Units.Max(unit => timeline.StepOf[unit.End - 1] - timeline.StepOf[unit.Start] + 1);
        _bar = Margin + Math.Log(Math.Max(1, _rests.Length));
        Baseline = new(timeline);
        Array.ForEach(_rests, Baseline.Remove);
        Take(Baseline);
        if (_rests.Length > 0)
        {
            Search();
        }
    }

    public Baseline Baseline { get; private set; }

    /// <summary>The cycles' lengths in steps, the shortest first.</summary>
    public IEnumerable<double> Periods => _harmonics.Keys;

    public bool WeekendsDiffer => _weekendHarmonics > 0;

    /// <summary>How far the clearest trend or cycle passed its bar, in nats. It is 0 if there was none.</summary>
    public double Evidence { get; private set; }

    private void Search()
    {
        if (_timeline.Units.Length >= FewestShortUnits && _timeline.Units.Max(unit => unit.End - unit.Start) < FewestSteps)
        {
            long steps = _timeline.StepOf.Max() + 1;
            Take(steps <= MostShareOfProfile * _timeline.RowCount ? Baseline.WithProfile((int)steps) : Baseline);
            return;
        }

        // A straight trend costs next to nothing, so it is always allowed for.
        Proposal line = Judge(new(Baseline.With([Shapes.Line]), _bar));
        Evidence = Math.Max(0, line.Surplus);
        Take(line.Baseline);
        var spectrum = new Spectrum(_timeline);
        for (int round = 0; round < MostRounds; round++)
        {
            _context.Progress("Finding trends and cycles", (double)round / MostRounds);
            Proposal? best = Trends().Concat(KnownCycles()).Concat(Weekends()).Concat(Shifts()).Concat(Peaks(spectrum)).Select(Judge).MaxBy(proposal => proposal.Surplus);
            if (best is not { Surplus: > 0 })
            {
                return;
            }

            Evidence = Math.Max(Evidence, best.Surplus);
            _bends = Math.Max(_bends, best.Bends);
            _shifts.UnionWith(best.Shifts);
            if (best.Weekend is not null)
            {
                _weekends = [best.Weekend];
                _weekendHarmonics = best.Harmonics;
            }

            if (best.Period > 0)
            {
                _harmonics[best.Period] = Math.Max(best.Harmonics, _harmonics.GetValueOrDefault(best.Period));
            }

            Take(best.Baseline);
        }
    }

    private void Take(Baseline next)
    {
        _context.For(_rests.Length, variable =>
        {
            next.RemoveBeyond(Baseline, _rests[variable]);
            _memories[variable] = OwnMemory.Of(_rests[variable], _timeline);
        });
        Baseline = next;
    }

    private IEnumerable<Proposal> Trends() =>
        from bends in new[] { Math.Max(2, 2 * _bends), Math.Max(4, 4 * _bends) }
        where bends <= Math.Min(MostBends, _timeline.Units.Max(unit => unit.End - unit.Start) / RowsPerBend)
        let bent = Baseline.With(Enumerable.Range(_bends + 1, bends - _bends).Select(Shapes.Bend))
        select new Proposal(bent, _bar) { Bends = bends, Control = new(() => bent.With(Enumerable.Range(bends + 1, 8).Select(Shapes.Bend))) };

    private Proposal Waves(double period, int known, int wanted, double bar)
    {
        Baseline finer = Baseline.With(Shapes.Harmonics(period, known, wanted));
        IEnumerable<double> beside = new[] { -2, -1, 1, 2 }.Select(cycles => (wanted / period) + ((double)cycles / _span)).Where(frequency => frequency * _span >= 1);
        return new(finer, bar) { Period = period, Harmonics = wanted, Control = new(() => finer.With(beside.SelectMany(frequency => Shapes.Wave(1 / frequency)))) };
    }

    private IEnumerable<Proposal> KnownCycles()
    {
        foreach (double period in _calendar.Where(period => period <= _span).Union(_harmonics.Keys))
        {
            bool isWhole = double.IsInteger(period);
            if (isWhole && Baseline.HasProfileOf((int)period))
            {
                continue;
            }

            // A square wave lacks the even harmonics, so those after the first come in twos.
            int known = _harmonics.GetValueOrDefault(period);
            int wanted = (int)Math.Min(known == 0 ? 1 : known + 2, Math.Min(MostHarmonics, period / 2));
            if (wanted > known)
            {
                yield return Waves(period, known, wanted, _bar);
            }

            if (isWhole && period <= MostShareOfProfile * _timeline.RowCount && 2 * period <= _span)
            {
                yield return new(Baseline.WithProfile((int)period), _bar) { Period = period, Harmonics = known };
            }
        }
    }

    // The other days get the same detail at once, since a harmonic that stops at weekends fails its control.
    private IEnumerable<Proposal> Weekends() =>
        from weekend in _weekends
        where _harmonics.ContainsKey(weekend.Day) && _span >= FewestDaysForWeekend * weekend.Day
        from wanted in new[] { _weekendHarmonics + 2, 3 * _weekendHarmonics }.Select(count => (int)Math.Min(count, Math.Min(MostHarmonics, weekend.Day / 2))).Distinct()
        where wanted > _weekendHarmonics
        let everyDay = Shapes.Harmonics(weekend.Day, _harmonics[weekend.Day], wanted)
        let own = Shapes.Harmonics(weekend.Day, _weekendHarmonics, wanted).Concat(WeekendsDiffer ? [] : [Shapes.Level]).Select(weekend.Only)
        select new Proposal(Baseline.With(everyDay.Concat(own)), _bar) { Weekend = weekend, Period = weekend.Day, Harmonics = wanted };

    private IEnumerable<Proposal> Shifts()
    {
        var paying = new long[_rests.Length][];
        int room = (int)Math.Min(MostShifts, _span / RowsPerShift) - _shifts.Count;
        _context.For(paying.Length, variable =>
        {
            long[] steps = room > 0 && _isNumber[variable] ? [.. _levelShifts.In(_rests[variable]).Except(_shifts).Take(room)] : [];
            paying[variable] = steps.Length > 0 && Surplus(Shifted(steps), variable) > 0 ? steps : [];
        });
        long[] all = [.. paying.SelectMany(steps => steps).GroupBy(step => step).OrderByDescending(same => same.Count()).ThenBy(same => same.Key)
            .Select(same => same.Key).Take(room)];
        return all.Length > 0 ? [Shifted(all)] : [];

        Proposal Shifted(long[] steps) => new(Baseline.With(steps.Select(Shapes.Shift)), _bar + Math.Log(_span)) { Shifts = steps };
    }

    private IEnumerable<Proposal> Peaks(Spectrum spectrum)
    {
        double bar = _bar + Math.Log(_span);
        var peaks = new (int Variable, double Frequency, double Surplus)[_mayHavePeaks.Length];
        _context.For(peaks.Length, index =>
        {
            int variable = _mayHavePeaks[index];
            peaks[index] = spectrum.Peaks(_rests[variable], Surprises(variable))
                .Distinct()
                .Select(frequency => (variable, frequency, Surplus: Surplus(new(Baseline.With(Shapes.Wave(1 / frequency)), bar), variable)))
                .MaxBy(peak => peak.Surplus);
        });
        peaks = Array.FindAll(peaks, peak => peak.Surplus > 0);
        _mayHavePeaks = Array.ConvertAll(peaks, peak => peak.Variable);
        foreach ((int variable, double frequency, _) in peaks.OrderByDescending(peak => peak.Surplus).Take(PeaksTried))
        {
            double[] periods = [1 / spectrum.Refine(Surprises(variable), frequency), 1 / spectrum.Refine(_rests[variable], frequency)];
            double period = periods.Concat(periods.Select(measured => Math.Round(measured)))
                .MaxBy(tried => Surplus(new(Baseline.With(Shapes.Wave(tried)), bar), variable) + (double.IsInteger(tried) ? RoundingLoss : 0));
            if (!_harmonics.ContainsKey(period) && !IsNearCalendar(period))
            {
                yield return Waves(period, known: 0, wanted: 1, bar);
            }
        }
    }

    private bool IsNearCalendar(double period) =>
        Array.Exists(_calendar, known => !_harmonics.ContainsKey(known) && known <= _span && Math.Abs((_span / known) - (_span / period)) < MostDrift);

    private double[] Surprises(int variable) => _memories[variable].Surprises(_rests[variable], _timeline);

    private Proposal Judge(Proposal proposal)
    {
        var surpluses = new double[_rests.Length];
        _context.For(_rests.Length, variable => surpluses[variable] = Surplus(proposal, variable));
        return proposal with { Surplus = surpluses.Max() };
    }

    private double Surplus(Proposal proposal, int variable)
    {
        Baseline proposed = proposal.Baseline;
        int added = proposed.Parameters - Baseline.Parameters;
        if (added <= 0)
        {
            return double.NegativeInfinity;
        }

        double[] rest = [.. _rests[variable]];
        proposed.RemoveBeyond(Baseline, rest);

        // Parameters gain more by chance when few rows are left to spare.
        double spare = 1 - ((double)proposed.Parameters / _timeline.RowCount);
        OwnMemory memory = OwnMemory.Of(rest, _timeline);
        double gain = spare * memory.GainOver(_memories[variable]);
        double bar = Bars.Raised(proposal.Bar, added);
        if (gain <= bar || proposal.Control?.Value is not { } control || control.Parameters == proposed.Parameters)
        {
            return gain - bar;
        }

        // A variable with a slow cause has more of every slow wave than its own memory explains. A true one stands out from those beside it.
        control.RemoveBeyond(proposed, rest);
        double usual = 2 * OwnMemory.Of(rest, _timeline).GainOver(memory) / (control.Parameters - proposed.Parameters);
        return (gain / Math.Max(1, usual)) - bar;
    }

    private sealed record Proposal(Baseline Baseline, double Bar)
    {
        public int Bends { get; init; }

        public double Period { get; init; }

        public int Harmonics { get; init; }

        public Weekend? Weekend { get; init; }

        public long[] Shifts { get; init; } = [];

        /// <summary>The proposal with further shapes much like its own, which show what such shapes gain by chance.</summary>
        public Lazy<Baseline>? Control { get; init; }

        public double Surplus { get; init; }
    }
}
