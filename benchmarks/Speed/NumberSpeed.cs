using System.Diagnostics;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Benchmarks;

/// <summary>The default method on tables of numbers, beside R's miic. Both are timed in processor seconds, on one thread with the data loaded.</summary>
internal static class NumberSpeed
{
    private const int Columns = 20;
    private const int Runs = 7;

    public static void AgainstMiic(Bench bench)
    {
        int[] sizes = bench.Quick ? [1000] : [1000, 5000, 20_000];
        string[] files = Array.ConvertAll(sizes, rows => Path.Combine(bench.ScratchFolder, $"numbers-n{rows}.csv"));
        for (int index = 0; index < files.Length; index++)
        {
            NumberTable.Write(files[index], sizes[index], Columns, seed: index + 1);
        }

        // The early runs compile the code, which the start-up benchmark accounts for.
        CategoricalData[] tables = Array.ConvertAll(files, file => TableReader.Read(file));
        Array.ForEach(tables, table => MeanSeconds(table));
        double[] own = Array.ConvertAll(tables, MeanSeconds);
        double[]? theirs = RScript.Run("numbers.R", files);
        if (theirs is null)
        {
            Console.Error.WriteLine("R with the package miic is not installed, so there is nothing to compare with.");
        }

        for (int index = 0; index < files.Length; index++)
        {
            Bench.Report(
                ("Rows", (double)sizes[index]),
                ("Default method, ms", 1000 * own[index]),
                ("R's miic, ms", (object?)(1000 * theirs?[index]) ?? ""),
                ("Times as fast", (object?)(theirs?[index] / own[index]) ?? ""));
        }
    }

    // The processor's clock ticks too slowly for a single run.
    private static double MeanSeconds(CategoricalData data)
    {
        using var process = Process.GetCurrentProcess();
        TimeSpan before = process.TotalProcessorTime;
        for (int run = 0; run < Runs; run++)
        {
            Discovery.Learn(Bench.Uncached(data), context: RunContext.OneThread);
        }

        process.Refresh();
        return (process.TotalProcessorTime - before).TotalSeconds / Runs;
    }
}
