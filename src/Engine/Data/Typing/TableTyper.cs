namespace CausalDiscovery.Data;

/// <summary>Turns gathered columns into a table, and tells the user what was done to them.</summary>
internal static class TableTyper
{
    public static CategoricalData Type(List<RawColumn> raw, int[]? weights, TableSource source, ColumnOptions options, BinningOptions binning, RunContext context)
    {
        LabelColumn[] labels = [.. raw.Where(column => column.Labels is not null).Select(column => column.Labels!.ToColumn(column.Name, options))];
        raw = raw.FindAll(column => column.Labels is null);
        var markers = new MissingMarkers(options);
        var profiles = new ColumnProfile[raw.Count];
        context.For(raw.Count, i => profiles[i] = new(raw[i], weights, markers), "Counting the values");
        NumberShape shapes = NumberShape.Plain;
        Array.ForEach(profiles, profile => shapes |= profile.Shapes);

        var typer = new ColumnTyper(options, binning, weights, new(options.DecimalSeparator, shapes, source.FavoursDecimalComma));
        var readings = new ColumnReading[raw.Count];
        context.For(raw.Count, i =>
        {
            using RawColumn column = raw[i];
            readings[i] = typer.Read(profiles[i]);
            profiles[i].ReleaseDistribution();
            profiles[i] = null!;
        }, "Typing the columns");

        ColumnReading[] kept = Array.FindAll(readings, reading => reading.Column is not null);
        var leftOut = new Dictionary<string, string>();
        foreach (ColumnReading reading in Array.FindAll(readings, reading => reading.LeftOutAs is not null))
        {
            leftOut[reading.Name] = reading.LeftOutAs!;
        }

        if (kept.Length == 0 && options.Events is null)
        {
            Message why = leftOut.Count == 0 ? Message.Of($"Check {ImportSettings.Column} and {ImportSettings.ExcludeColumn}.") : ReadingReport.LeftOut(leftOut);
            throw TableFaults.Data("NoColumns", $"No column of {source.Name} is left to use. {why}");
        }

        CategoricalColumn[] columns = Array.ConvertAll(kept, reading => reading.Column!);
        if (binning.Discretization == Discretization.Hartemink)
        {
            columns = Hartemink.Coarsen(columns, Array.ConvertAll(kept, reading => reading.FinalBins), weights, context);
        }

        TimeColumn[] times = [.. readings.Select(reading => reading.Times).OfType<TimeColumn>()];
        Dictionary<string, ColumnNumbers> serials = readings.Where(reading => reading.Serial is not null).ToDictionary(reading => reading.Name, reading => reading.Serial!);
        var data = new CategoricalData(columns, weights, labels)
        {
            LeftOut = leftOut.ToFixedMap(),
            Times = times,
            Serials = serials,
            Unreported = options.MayBeSeries ? [.. times.Select(column => column.Name).Union(serials.Keys.Where(MayBeStepsOrCounter))] : [],
            UnreportedNumbers = options.MayBeSeries ? [.. kept.Where(reading => reading.BinnedUnasked).Select(reading => reading.Name)] : [],
        };
        if (options.Events is null)
        {
            ReadingReport.Tell(data, kept, options, context);
        }

        return data;

        bool MayBeStepsOrCounter(string name) => leftOut[name] != Identifiers.RowNames && !Identifiers.NamesSerials(name);
    }
}
