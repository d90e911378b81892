using CausalDiscovery.Benchmarks;

// Measurement.ps1 starts one process for each measurement, so that each has its own peak memory. Rows go to the output as JSON.
var bench = new Bench(networkFolders: args[1].Split(Path.PathSeparator), scratchFolder: args[2], quick: bool.Parse(args[3]));
string[] rest = args[4..];
Action measure = args[0] switch
{
    "peer" => () => PeerSpeed.Run(bench, rest),
    "write" => () => bench.WriteCsv(rest[0], int.Parse(rest[1], null), rest[2]),
    "import" => () => ImportSpeed.AgainstLibrary(rest[0]),
    "long" => () => ImportSpeed.AgainstLearning(rest[0]),
    "numbers" => () => NumberSpeed.AgainstMiic(bench),
    "write-numbers" => () => NumberTable.Write(rest[1], int.Parse(rest[0], null), columns: 50, seed: 1),
    "series" => () => SeriesSpeed.Learn(bench, days: int.Parse(rest[0], null), maxLag: int.Parse(rest[1], null)),
    "events-public" => () => EventAccuracy.OnPublicLogs(rest),
    "events-simulated" => () => EventAccuracy.OnSimulations(int.Parse(rest[0], null), int.Parse(rest[1], null)),
    "events-unrelated" => () => EventAccuracy.OnUnrelated(int.Parse(rest[0], null), int.Parse(rest[1], null)),
    "events-scale" => () => EventSpeed.Learn(rest[0], rest[1]),
    "write-events" => () => EventSpeed.Write(rest[0], rest[1]),
    "write-alarms" => () => File.WriteAllText(rest[1], string.Concat(CausalDiscovery.Tests.SampleLog.Lines(rest[0]).Select(line => $"{line}\n"))),
    "effects-true" => () => new EffectAccuracy(bench, int.Parse(rest[0], null), int.Parse(rest[1], null), rest[2..]).WithTrueGraph(),
    "effects-learned" => () => new EffectAccuracy(bench, int.Parse(rest[0], null), int.Parse(rest[1], null), rest[2..]).WithLearnedGraph(),
    "effects-speed" => () => EffectSpeed.Questions(bench, rest),
    "effects-wide" => () => EffectSpeed.Wide(bench, rest[0]),
    "wide" => () => ScaleSpeed.Wide(bench, rest[0]),
    "threads" => () => ScaleSpeed.Threads(bench, rest[0]),
    "rows" => () => ScaleSpeed.Rows(bench),
    "columns" => () => ScaleSpeed.Columns(bench, rest[0]),
    "target" => () => ScaleSpeed.Target(bench, rest[0]),
    "kernels" => KernelSpeed.Run,
    _ => throw new ArgumentException($"There is no measurement '{args[0]}'."),
};
measure();
