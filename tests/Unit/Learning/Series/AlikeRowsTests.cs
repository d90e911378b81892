using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

public class AlikeRowsTests
{
    [Theory]
    [InlineData("Subject", false)]
    [InlineData("Proband", true)]
    public void Traits_of_a_subject_are_linked_only_if_they_are_across_subjects(string unit, bool hasWaves)
    {
        const int Visits = 6;
        var table = new TestNumbers(300 * Visits);
        table.Add(unit, row => row / Visits);
        table.Add(hasWaves ? "Wave" : "Other", row => hasWaves ? row % Visits : table.Coin(0.5));
        double[] sex = table.Hidden(_ => table.Coin(0.5));
        double[] job = table.Hidden(subject => table.Coin(0.1 + (0.7 * sex[subject])));
        table.Add("Sex", row => sex[row / Visits]);
        table.Add("Job", row => job[row / Visits]);
        foreach (string name in new[] { "Blood", "Eyes", "Region" })
        {
            double[] trait = table.Hidden(_ => Math.Floor(3 * table.Unit()));
            table.Add(name, row => trait[row / Visits]);
        }

        CausalGraph graph = Learn(table.Import(), out List<string> warnings);

        Assert.Equal(["Job Sex"], TestSeries.Links(graph));
        Assert.Contains(warnings, warning => warning.StartsWith($"'{unit}' is taken as the unit", StringComparison.Ordinal));
        Assert.Equal(1, EdgeStability.Measure(graph, new() { Replicates = 3 }).Edges[0].Stability);
        Assert.True(Discovery.Learn(table.Import(), options: new() { IgnoreTime = true }).Edges.Count > 1);
    }

    [Fact]
    public void Slow_columns_at_uneven_times_get_no_firm_edge()
    {
        TestNumbers table = Walks();
        AddUnevenTimes(table);

        CausalGraph graph = Learn(table.Import(reversed: true), out List<string> warnings);

        Assert.False(graph.HasTime);
        Assert.Empty(graph.Edges);
        Assert.Contains(warnings, warning => warning.StartsWith("Rows that are close in 'Opened' are alike", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("uneven")]
    [InlineData("hourly")]
    [InlineData("days")]
    public void Independent_tickets_with_a_date_give_the_graph_that_they_give_without(string times)
    {
        var table = new TestNumbers(2000);
        double[] queue = table.Add("Queue", _ => Math.Floor(3 * table.Unit()));
        double[] urgent = table.Add("Urgent", _ => table.Coin(0.3));
        table.Add("Late", row => table.Coin(0.1 + (0.2 * queue[row]) + (0.3 * urgent[row])));
        table.Add("CustomerId", _ => Math.Floor(150 * table.Unit()));
        CausalGraph without = Discovery.Learn(table.Import(), options: new() { IgnoreTime = true });
        double hours = 0;
        table.AddText("Opened", row => Text(times switch { "hourly" => row, "days" => 24 * (row / 10), _ => hours += 2 * table.Unit() }));

        CausalGraph graph = Learn(table.Import(new() { MayBeSeries = true }), out List<string> warnings);

        Assert.Equal(without.Edges.Select(edge => (edge, edge.Confidence)), graph.Edges.Select(edge => (edge, edge.Confidence)));
        Assert.Empty(warnings);
        Assert.Contains("Left out: Opened (timestamp)", ReadingNotes.Of(graph));
    }

    [Fact]
    public void The_order_of_a_file_without_times_prompts_a_warning_and_nothing_else()
    {
        CategoricalData inOrder = Walks().Import();
        int[] rows = [.. Enumerable.Range(0, inOrder.RowCount)];
        new SeededRandom(1).Shuffle(rows.AsSpan());

        CausalGraph graph = Learn(inOrder, out List<string> warnings);
        CausalGraph shuffled = Learn(inOrder.SelectRows(rows, null), out List<string> none);

        Assert.Equal(shuffled.Edges, graph.Edges);
        Assert.StartsWith("Neighbouring rows are alike in 'A', 'B'", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Empty(none);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_table_that_is_merely_sorted_prompts_none(bool keepsKey)
    {
        var table = new TestNumbers(2000);
        double[] key = [.. table.Hidden(_ => table.Normal()).Order()];
        table.Add(keepsKey ? "Key" : "Other", row => keepsKey ? key[row] : table.Normal());
        table.Add("A", row => key[row] + (0.2 * table.Normal()));
        table.Add("B", row => key[row] + (0.2 * table.Normal()));

        Learn(table.Import(), out List<string> warnings);

        Assert.Empty(warnings);
    }

    private static CausalGraph Learn(CategoricalData data, out List<string> warnings)
    {
        warnings = [];
        return Discovery.Learn(data, context: new() { OnWarning = warnings.Add });
    }

    private static string Text(double hours) => new DateTime(2026, 1, 1).AddHours(hours).ToString("s", CultureInfo.InvariantCulture);

    private static void AddUnevenTimes(TestNumbers table)
    {
        double hours = 0;
        table.AddText("Opened", _ => Text(hours += 2 * table.Unit()));
    }

    private static TestNumbers Walks()
    {
        var table = new TestNumbers(1500);
        foreach (string name in new[] { "A", "B", "C", "D" })
        {
            double level = 0;
            table.Add(name, _ => level = (0.99 * level) + table.Normal());
        }

        return table;
    }
}
