namespace CausalDiscovery.Data;

/// <summary>Puts a table's rows into steps of time, and notes what the user should hear of that.</summary>
internal sealed class SeriesBuilder
{
    private const int FewestSteps = 10;
    private const long MostCells = 1_000_000_000;

    private readonly CategoricalData _table;
    private readonly SeriesShape _shape;
    private readonly SeriesOptions _options;
    private readonly RunContext _context;
    private readonly Streams _streams;
    private readonly StepGrid _grid;
    private readonly HashSet<long> _repeatedHours;
    private readonly Track[] _counters;

    public SeriesBuilder(CategoricalData table, SeriesShape shape, SeriesOptions options, RunContext context)
    {
        _table = table;
        _shape = shape;
        _options = options;
        _context = context;
        _streams = shape.Streams();
        if (options.Interval is not null && shape.Axis.IsStepNumber)
        {
            Notes.Add($"'{shape.Axis.Name}' holds plain numbers, so each of its steps is taken to last {DelayText.Of(options.Interval.Value)}.");
        }

        _grid = _streams.Distances.Length > 0 ? StepGrid.Of(_streams, shape.Axis.IsStepNumber ? null : options.Interval) : throw TooFewSteps();
        _repeatedHours = Axis.IsStepNumber || _grid.IsChosen ? [] : ClockChanges.RepeatedHours(_streams, _grid.Interval);
        _counters = shape.Values is null ? [.. LeftOutCounters()] : [];
    }

    /// <summary>The columns that the import left out, and the series has a use for.</summary>
    public string[] Used => [.. Axis.Columns, .. _shape.Units.Columns, .. _counters.Select(counter => counter.Name)];

    public List<Message> Notes { get; } = [];

    private TimeAxis Axis => _shape.Axis;

    public TimeSeries Build() => TryBuild() ?? throw TooFewSteps();

    /// <summary>Null if too few steps follow one another.</summary>
    public TimeSeries? TryBuild()
    {
        (Timeline timeline, int[] targetOf) = Place();
        if (timeline.Earlier(1).Count(row => row != Timeline.None) < FewestSteps - 1)
        {
            return null;
        }

        NoteGaps(timeline);
        return new(Columns(timeline, targetOf), timeline, Axis.IsStepNumber ? _options.Interval : TimeSpan.FromTicks(_grid.Interval))
        {
            Time = Axis.Name,
            Unit = _shape.Units.Columns.Length == 0 ? null : _shape.Units.Name,
            UnitNames = [.. _shape.Units.Labels],
            Start = Axis.IsStepNumber || Axis.IsTimeOfDay ? null : new DateTime(_grid.Origin),
            LeftOut = LeftOut().ToFixedMap(),
            Source = _table.Source,
        };
    }

    // A counter never repeats, so the import may have taken it for a serial number or a timestamp. Those rise evenly, and it does not.
    private IEnumerable<Track> LeftOutCounters() => _table.Serials
        .Where(serial => !Axis.Columns.Contains(serial.Key) && !Identifiers.NamesSerials(serial.Key) && _table.LeftOut[serial.Key] != Identifiers.RowNames)
        .OrderBy(serial => serial.Key, StringComparer.Ordinal)
        .Select(serial => Track.Of(SeriesColumns.OfNumbers(serial.Key, serial.Value.ToArray()), _streams.Rows))
        .Where(track => track.LooksLikeCounter(Axis.Ticks) && track.RisesUnevenly(Axis.Ticks));

    private Dictionary<string, string> LeftOut()
    {
        Dictionary<string, string> leftOut = _table.LeftOut.ExceptBy(Used, column => column.Key).ToDictionary();
        Array.ForEach(Axis.Columns, column => leftOut[column] = Identifiers.Timestamp);
        Array.ForEach(_shape.Units.Columns, column => leftOut[column] = Identifiers.Unit);
        return leftOut;
    }

    private CausalDiscoveryException TooFewSteps() => TableFaults.Data(
        "TooFewSteps",
        $"By '{Axis.Name}', fewer than {FewestSteps} steps of time follow one another. Check {SeriesRemedies.Time}, {SeriesRemedies.Unit} and {SeriesRemedies.Interval}.");

    // The series' rows, and for each stored row of the table the one that it goes into.
    private (Timeline Timeline, int[] TargetOf) Place()
    {
        var targetOf = new int[_table.StoredRowCount];
        Array.Fill(targetOf, Timeline.None);
        List<int> unitOf = [];
        List<long> stepOf = [];
        foreach (IGrouping<int, int[]> unit in _streams.Rows.GroupBy(rows => _shape.Units.Of[rows[0]]).OrderBy(unit => unit.Key))
        {
            int[] rows = [.. unit.SelectMany(stream => stream).Where(row => !_repeatedHours.Contains(Axis.Ticks[row] - (Axis.Ticks[row] % TimeSpan.TicksPerHour)))];
            long[] steps = Array.ConvertAll(rows, row => _grid.StepOf[row]);
            Array.Sort(steps, rows);
            for (int i = 0; i < rows.Length; i++)
            {
                if (i == 0 || steps[i] != steps[i - 1])
                {
                    unitOf.Add(unit.Key);
                    stepOf.Add(steps[i]);
                }

                targetOf[rows[i]] = stepOf.Count - 1;
            }
        }

        if (_streams.RowCount < _table.StoredRowCount)
        {
            Notes.Add($"Left out for lack of a readable time, unit or name: {Plural.Of(_table.StoredRowCount - _streams.RowCount, "row")}.");
        }

        foreach (long hour in _repeatedHours.Order())
        {
            Notes.Add($"The hour from {Axis.Show(hour)} is there twice, as when the clock is set back. Its rows cannot be put in order, and are left out.");
        }

        return (new([.. unitOf], [.. stepOf]), targetOf);
    }

    private void NoteGaps(Timeline timeline)
    {
        (long First, long Steps)[] gaps =
        [
            .. from row in timeline.GapEnds()
               let missing = timeline.StepOf[row] - timeline.StepOf[row - 1] - 1
               select (_grid.TimeOf(timeline.StepOf[row - 1] + 1), missing),
        ];
        if (gaps.Length == 0)
        {
            return;
        }

        (long first, long steps) = gaps.MaxBy(gap => gap.Steps);
        IEnumerable<long> hours = gaps.Where(gap => ClockChanges.IsSkippedHour(gap.First, gap.Steps * _grid.Interval)).Select(gap => gap.First);
        long[] skipped = Axis.IsStepNumber ? [] : [.. hours.Except(_repeatedHours)];
        string clock = skipped.Length == 0 ? "" : $" The hour from {Axis.Show(skipped[0])} is missing, as when the clock is set forward.";

        // Gaps are allowed for. They are a risk if local times hide a change of the clock, or if most steps are empty.
        Action<Message> say = skipped.Length > 0 || gaps.Sum(gap => gap.Steps) > timeline.RowCount ? Notes.Add : _context.Verbose;
        say($"The series has {Plural.Of(gaps.Length, "gap")}, and the longest lacks {steps:N0} of its steps, from {Axis.Show(first)}. Nothing is filled in.{clock}");
    }

    private CategoricalColumn[] Columns(Timeline timeline, int[] targetOf)
    {
        Track[] tracks = Tracks(timeline);
        string[] names = Array.ConvertAll(tracks, track => track.Name);
        HashSet<int>? namedCounters = _options.Counter?.SelectMany(pattern => Names.Match(names, pattern)).ToHashSet();
        Aggregate?[] asked = AskedAggregates(tracks, names);
        int merged = _streams.Rows.Sum(rows => rows.Skip(1).Where((row, before) => targetOf[row] != Timeline.None && targetOf[row] == targetOf[rows[before]]).Count());
        int[]? sourceOf = merged == 0 && _shape.Values is null ? SourceRows(targetOf, timeline.RowCount) : null;
        var columns = new CategoricalColumn[tracks.Length];
        var isRate = new bool[tracks.Length];
        _context.For(tracks.Length, index => columns[index] = Column(index), "Putting the rows into steps");
        NoteMerging(merged);
        if (namedCounters is null && isRate.Contains(true))
        {
            Notes.Add($"Read as rates, since they only rise, as counters do: {Names.List(names.Where((_, index) => isRate[index]))}. "
                + $"To keep the totals, use {SeriesRemedies.Convert} with {SeriesRemedies.NoCounters}.");
        }

        return columns;

        CategoricalColumn Column(int index)
        {
            Track track = tracks[index];
            isRate[index] = namedCounters?.Contains(index) ?? track.LooksLikeCounter(Axis.Ticks);
            if (!isRate[index] && sourceOf is not null)
            {
                return track.Source.SelectRows(sourceOf, null);
            }

            track = !isRate[index] ? track
                : track.IsNumber ? track.AsRate(Axis.Ticks, (long)((Timeline.LongestHole + 1.5) * _grid.Interval))
                : throw NotNumbers(track, SeriesRemedies.Counter);
            var values = new StepValues(track, Axis.Ticks);
            double[] gathered = values.Gather(asked[index] ?? values.Default(), targetOf, timeline.RowCount);
            CategoricalColumn column = track.IsNumber
                ? SeriesColumns.OfNumbers(track.Name, gathered, track.Source)
                : SeriesColumns.OfLevels(track.Name, track.Source.Levels, gathered);
            return isRate[index] ? column with { ReadAs = $"a counter, as its rise {(Axis.IsStepNumber ? "per step" : "per second")}; {column.ReadAs}" } : column;
        }
    }

    private Track[] Tracks(Timeline timeline)
    {
        CategoricalColumn[] others = _shape.Others(_table);
        if (_shape is not { VariableNames: { } names, Values: { } values })
        {
            return others.Length + _counters.Length > 0
                ? [.. others.Select(column => Track.Of(column, _streams.Rows)), .. _counters]
                : throw TableFaults.Data("NoColumns", $"The table has no column but its times and units. Check {SeriesRemedies.Time} and {SeriesRemedies.Unit}.");
        }

        if ((long)names.Count * timeline.RowCount > MostCells)
        {
            throw new CausalDiscoveryException(
                "SeriesTooLarge",
                FaultKind.LimitExceeded,
                $"{names.Count:N0} names in {timeline.RowCount:N0} steps make more than {MostCells:N0} cells. Check {SeriesRemedies.Name}, or give a longer {SeriesRemedies.Interval}.");
        }

        if (_options.Name is null)
        {
            Notes.Add($"Read as a long table: '{names.Name}' names the variables, and '{values.Name}' has their values.");
        }

        if (others.Length > 0)
        {
            Notes.Add($"A long table's other columns are left out: {Names.List(others.Select(column => column.Name))}. If one tells series apart, name it in {SeriesRemedies.Unit}.");
        }

        return [.. Track.OfLongTable(names, values, _streams.Rows)];
    }

    // A variable's own name outranks a pattern, and a longer pattern a shorter one.
    private Aggregate?[] AskedAggregates(Track[] tracks, string[] names)
    {
        var asked = new Aggregate?[tracks.Length];
        IEnumerable<KeyValuePair<string, Aggregate>> choices = _options.Aggregate ?? new Dictionary<string, Aggregate>();
        foreach ((string pattern, Aggregate aggregate) in choices.OrderBy(choice => (IsName(choice.Key), choice.Key.Length)).ThenBy(choice => choice.Key, StringComparer.Ordinal))
        {
            foreach (int index in Names.Match(names, pattern))
            {
                asked[index] = StepValues.Fits(aggregate, tracks[index]) ? aggregate
                    : IsName(pattern) ? throw NotNumbers(tracks[index], SeriesRemedies.Aggregate with { Value = $"{aggregate}" })
                    : asked[index];
            }
        }

        return asked;

        bool IsName(string pattern) => Names.Find(names, pattern) >= 0;
    }

    private void NoteMerging(int merged)
    {
        Message how = _options.Aggregate is not null ? "" : Message.Of(
            $" Numbers are averaged, and a category gets its commonest level, or its rarest if it seldom varies. {SeriesRemedies.Aggregate} of {SeriesRemedies.Convert} changes that.");
        Message units = _options.Unit is null ? Message.Of($" If the rows are of several hosts or subjects, name that column in {SeriesRemedies.Unit}.") : "";
        if (_grid.IsChosen)
        {
            string step = Axis.IsStepNumber ? FormattableString.Invariant($"{(double)_grid.Interval / TimeSpan.TicksPerSecond}") : DelayText.Of(new(_grid.Interval));
            Notes.Add($"The times are uneven, so they were put into steps of {step}. {SeriesRemedies.Interval} chooses another.{how}{units}");
        }
        else if (merged > 0 && _options.Interval is null)
        {
            Notes.Add($"Merged with another of the same time: {Plural.Of(merged, "row")}.{how}{units}");
        }
    }

    private static int[] SourceRows(int[] targetOf, int count)
    {
        var sourceOf = new int[count];
        foreach (int row in Enumerable.Range(0, targetOf.Length).Where(row => targetOf[row] != Timeline.None))
        {
            sourceOf[targetOf[row]] = row;
        }

        return sourceOf;
    }

    private static CausalDiscoveryException NotNumbers(Track track, Setting setting) =>
        TableFaults.Argument("NotNumeric", $"{setting} is for numbers, and '{track.Name}' holds categories. Leave it out there.");
}
