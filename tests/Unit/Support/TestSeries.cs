using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

/// <summary>Draws metrics in steps of five minutes, one host after another, and imports them as a file would be.</summary>
internal sealed class TestSeries
{
    public const int Day = 288;

    private readonly int _steps;

    public TestSeries(int steps, int hosts = 1, int seed = 1)
    {
        _steps = steps;
        Table = new(steps * hosts, seed);
        Table.AddText("Time", row => new DateTime(2026, 3, 2).AddMinutes(5 * StepOf(row)).ToString("s", CultureInfo.InvariantCulture));
        if (hosts > 1)
        {
            Table.AddText("Host", row => $"web{row / steps}");
        }
    }

    public TestNumbers Table { get; }

    public static string[] Texts(CausalGraph graph) => [.. graph.Edges.Select(edge => edge.ToString())];

    /// <summary>The edges without their marks. Within a step, the names are in order.</summary>
    public static string[] Links(CausalGraph graph) =>
        [.. graph.Edges.Select(edge => edge.Lag > 0 ? $"{edge.From}:{edge.Lag} {edge.To}" : string.Join(' ', new[] { edge.From, edge.To }.Order())).Order()];

    public int StepOf(int row) => row % _steps;

    /// <summary>The value so many steps before the row on its host, or 0 before the start.</summary>
    public double Before(double[] values, int row, int lag) => StepOf(row) >= lag ? values[row - lag] : 0;

    /// <summary>A series that keeps a share of its last value, and gets a push and a normal noise in each step.</summary>
    public double[] Hidden(double memory, Func<int, double>? push = null)
    {
        double last = 0;
        return Table.Hidden(row => last = (StepOf(row) == 0 ? 0 : memory * last) + (push?.Invoke(row) ?? 0) + Table.Normal());
    }

    public double[] Add(string name, double memory, Func<int, double>? push = null)
    {
        double[] values = Hidden(memory, push);
        return Table.Add(name, row => values[row]);
    }

    public CausalGraph Learn(DiscoveryOptions? options = null, DiscoveryMethod method = DiscoveryMethod.Global, List<string>? warnings = null) =>
        Discovery.Learn(Table.Import(), method, options, new() { OnWarning = warnings is null ? null : warnings.Add });

    public TimeSeries ToSeries() => TimeSeries.Of(Table.Import());
}
