using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Formats;
using CausalDiscovery.Suites;

namespace CausalDiscovery.Tests;

/// <summary>Writes cases of the benchmark suites afresh, and gives their paths without the ending.</summary>
internal static class SuiteCases
{
    private static readonly string Folder = Path.Combine(Folders.Root, "out", "test-cases");
    private static readonly Dictionary<string, string> Written = [];

    /// <summary>The network is one of the project's own, or else one of the reference folder.</summary>
    public static string OfNetwork(string name) => Once(name, () => NetworkCase.Write(Folder, name, NetworkOf(name)));

    public static string OfChange(string name) => Once(name, () => ChangeCase.Write(Folder, name, NetworkOf(name)));

    public static string OfNumbers(string name) => Once(name, () => NumericCase.Write(Folder, name));

    public static string OfSeries(string name) => Once(name, () => SeriesCase.Write(Folder, name));

    public static CategoricalData Table(string stem) => TableReader.Read($"{stem}.csv");

    /// <summary>The cells of a CSV file of the repository, without its header.</summary>
    public static IEnumerable<string[]> Records(string path) => File.ReadLines(Path.Combine(Folders.Root, path)).Skip(1).Select(line => line.Split(','));

    private static BayesianNetwork NetworkOf(string name)
    {
        string network = name.Split('-')[0];
        string own = Path.Combine(Folders.Root, "benchmarks", "Networks", $"{network}.bif");
        return BayesianNetwork.Read(File.Exists(own) ? own : Path.Combine(Folders.Shared, "networks", $"{network}.bif.gz"));
    }

    // Windows cannot replace a file that another test is reading.
    private static string Once(string name, Func<string> write)
    {
        lock (Written)
        {
            return Written.TryGetValue(name, out string? stem) ? stem : Written[name] = write();
        }
    }
}
