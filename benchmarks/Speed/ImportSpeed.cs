using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using Sylvan.Data.Csv;

namespace CausalDiscovery.Benchmarks;

/// <summary>The import of a long file, against a CSV library and against learning.</summary>
internal static class ImportSpeed
{
    public static void AgainstLibrary(string path)
    {
        double[] seconds = Bench.BestSecondsInTurn(7, () => ReadFields(path), () => Import(1), () => Import(2));
        foreach (int threads in (int[])[1, 2])
        {
            Bench.Report(
                ("File, MB", new FileInfo(path).Length / 1e6), ("Threads", threads), ("Import, s", seconds[threads]),
                ("Sylvan reading its fields, s", seconds[0]), ("Ratio", seconds[threads] / seconds[0]));
        }

        void Import(int threads) => TableReader.Read(path, context: new() { Threads = threads });
    }

    public static void AgainstLearning(string path)
    {
        CategoricalData data = null!;
        double import = Bench.Seconds(() => data = TableReader.Read(path)), learning = Bench.Seconds(() => Discovery.Learn(data));
        Bench.Report(
            ("Rows", (double)data.RowCount), ("Import, s", import), ("Default method, s", learning), ("Ratio", learning / import),
            ("Peak bytes a cell", Bench.PeakMegabytes * 1e6 / data.RowCount / data.Columns.Count));
    }

    private static void ReadFields(string path)
    {
        using var reader = CsvDataReader.Create(path);
        long characters = 0;
        while (reader.Read())
        {
            for (int field = 0; field < reader.FieldCount; field++)
            {
                characters += reader.GetFieldSpan(field).Length;
            }
        }

        ArgumentOutOfRangeException.ThrowIfZero(characters);
    }
}
