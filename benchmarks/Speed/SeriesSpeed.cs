using System.Globalization;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Benchmarks;

/// <summary>Minutes of 100 metrics, from the file to the graph. Each has a daily cycle, and most have a cause up to 30 steps back.</summary>
internal static class SeriesSpeed
{
    private const int Metrics = 100;
    private const int Day = 24 * 60;

    private static readonly int[] Lags = [0, 1, 2, 3, 5, 10, 30];

    /// <param name="maxLag">How many steps back causes are looked for.</param>
    public static void Learn(Bench bench, int days, int maxLag)
    {
        string path = Path.Combine(bench.ScratchFolder, "minutes.csv");
        HashSet<(string, string, int)> links = Write(path, days * Day);
        CausalGraph graph = null!;
        double seconds = Bench.FromCleanHeap(() => graph = Discovery.Learn(TableReader.Read(path), options: new() { MaxLag = maxLag }));
        int right = graph.Edges.Count(edge => links.Contains((edge.From, edge.To, edge.Lag)));
        Bench.Report(
            ("Days", days), ("Longest lag", maxLag), ("Seconds", seconds), ("Peak, MB", Bench.PeakMegabytes),
            ("F", 2.0 * right / (graph.Edges.Count + links.Count)));
    }

    private static HashSet<(string, string, int)> Write(string path, int steps)
    {
        var random = new SeededRandom(1);
        HashSet<(string, string, int)> links = [];
        var columns = new double[Metrics][];
        for (int metric = 0; metric < Metrics; metric++)
        {
            (int Cause, int Lag)[] causes = [.. Enumerable.Range(0, Math.Min(metric, random.Next(4))).Select(_ => (random.Next(metric), Lags[random.Next(Lags.Length)]))];
            links.UnionWith(causes.Select(cause => ($"M{cause.Cause}", $"M{metric}", cause.Lag)));
            double memory = 0.3 + (0.67 * random.NextDouble());
            var values = new double[steps];
            for (int step = Lags[^1]; step < steps; step++)
            {
                double noise = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
                values[step] = (memory * values[step - 1]) + noise + causes.Sum(cause => 0.4 * columns[cause.Cause][step - cause.Lag]);
            }

            double spread = Math.Sqrt(values.Average(value => value * value));
            columns[metric] = Array.ConvertAll(values, value => value / spread);
        }

        File.WriteAllLines(path, Enumerable.Range(0, steps).Select(Line).Prepend($"Time,{string.Join(',', columns.Select((_, metric) => $"M{metric}"))}"));
        return links;

        string Line(int step) => string.Join(',', columns
            .Select((values, metric) => (values[step] + (2 * Math.Sin(metric + (2 * Math.PI * step / Day)))).ToString("0.0000", CultureInfo.InvariantCulture))
            .Prepend(new DateTime(2026, 3, 1).AddMinutes(step).ToString("s", CultureInfo.InvariantCulture)));
    }
}
