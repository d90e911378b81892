using System.Diagnostics;
using System.Text.Json;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Benchmarks;

/// <summary>What the measurements share: networks, scratch files, the clock and the output.</summary>
internal sealed class Bench(string[] networkFolders, string scratchFolder, bool quick)
{
    public static double PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;

    public string ScratchFolder => scratchFolder;

    public bool Quick => quick;

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The fastest of several runs, which is the one that other programs disturbed least.</summary>
    public static double BestSeconds(int runs, Action work) => Enumerable.Range(0, runs).Min(_ => Seconds(work));

    /// <summary>The same for several works, which take turns so that a slow spell of the machine hits them alike.</summary>
    public static double[] BestSecondsInTurn(int runs, params Action[] works)
    {
        double[][] times = [.. Enumerable.Range(0, runs).Select(_ => Array.ConvertAll(works, FromCleanHeap))];
        return [.. works.Select((_, work) => times.Min(run => run[work]))];
    }

    public static double FromCleanHeap(Action work)
    {
        GC.Collect();
        return Seconds(work);
    }

    /// <summary>The same table without its cached counts.</summary>
    public static CategoricalData Uncached(CategoricalData data) => new(data.Columns, data.Weights);

    public static void Report(params (string Column, object Value)[] row) =>
        Console.WriteLine(JsonSerializer.Serialize(row.ToDictionary(cell => cell.Column, cell => cell.Value is double number ? Rounded(number) : cell.Value)));

    public static void WriteCsv(CategoricalData data, string path)
    {
        using var file = new StreamWriter(path, append: false, new System.Text.UTF8Encoding(false), 1 << 20);
        file.Write($"{string.Join(',', data.Columns)}\n");
        string[][] cells = [.. data.Columns.Select((column, i) => column.Levels.Select(level => level + (i < data.Columns.Count - 1 ? ',' : '\n')).ToArray())];
        ColumnCodes[] codes = [.. data.Columns.Select(column => column.Codes)];
        for (int row = 0; row < data.RowCount; row++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                file.Write(cells[column][codes[column][row]]);
            }
        }

        // Otherwise the system writes it out during the measurement that follows.
        file.Flush();
        ((FileStream)file.BaseStream).Flush(flushToDisk: true);
    }

    public BayesianNetwork Network(string name)
    {
        IEnumerable<string> paths = networkFolders.Select(folder => Path.Combine(folder, $"{name}.bif")).SelectMany(path => new[] { path, $"{path}.gz" });
        return BayesianNetwork.Read(paths.FirstOrDefault(File.Exists) ?? throw new FileNotFoundException($"There is no network '{name}'."));
    }

    /// <summary>Rows of a network with this many of its variables, chosen at random, hidden.</summary>
    public static CategoricalData Sample(BayesianNetwork network, int rows, int hidden, int seed)
    {
        string[] variables = [.. network.Variables];
        new SeededRandom(seed).Shuffle<string>(variables);
        return network.Sample(rows, seed, variables[..hidden]);
    }

    public void WriteCsv(string network, int rows, string path) => WriteCsv(Network(network).Sample(rows), path);

    private static string Rounded(double number) => number.ToString(number >= 100 ? "#,0" : number >= 10 ? "0.0" : number >= 0.1 ? "0.00" : "0.000", null);
}
