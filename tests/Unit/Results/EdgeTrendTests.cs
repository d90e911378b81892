using System.Text.Json;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

public class EdgeTrendTests
{
    [Theory]
    [InlineData(TrendKind.Rises, "Y rises with X")]
    [InlineData(TrendKind.Falls, "Y falls with X")]
    [InlineData(TrendKind.HighestInMiddle, "Y is highest in the middle of X")]
    [InlineData(TrendKind.LowestInMiddle, "Y is lowest in the middle of X")]
    [InlineData(TrendKind.Waves, "Y goes up and down with X")]
    [InlineData(TrendKind.Unclear, "Y has no clear trend with X")]
    [InlineData(TrendKind.Jumps, "above X = 90")]
    [InlineData(TrendKind.Drops, "above X = 30")]
    public void Each_shape_gets_its_name(TrendKind kind, string ending)
    {
        var table = new TestNumbers(3000);
        double[] x = table.Add("X", _ => 100 * table.Unit());
        table.Add("Y", row => table.Normal() + kind switch
        {
            TrendKind.Rises => Math.Sqrt(x[row]),
            TrendKind.Falls => -Math.Max(0, x[row] - 60) / 10,
            TrendKind.HighestInMiddle => -Math.Pow((x[row] - 45) / 25, 2),
            TrendKind.LowestInMiddle => Math.Abs(x[row] - 50) / 10,
            TrendKind.Waves => 2 * Math.Sin(x[row] / 9),
            TrendKind.Jumps => x[row] > 90 ? 5 : 0,
            TrendKind.Drops => x[row] > 30 ? -5 : 0,
            _ => 0,
        });

        EdgeTrend trend = TrendOf(table.Import(), 0, 1, [])!;

        Assert.Equal(kind, trend.Kind);
        Assert.EndsWith(ending, trend.Sentence, StringComparison.Ordinal);
        Assert.False(trend.IsReversed);
    }

    [Fact]
    public void A_jump_in_the_last_hundredth_is_placed_and_sized()
    {
        var table = new TestNumbers(5000);
        double[] cpu = table.Add("Cpu", _ => 100 * table.Unit());
        table.Add("Outage", row => table.Coin(cpu[row] > 99 ? 0.9 : 0.05));

        EdgeTrend trend = TrendOf(table.Import(), 0, 1, [])!;

        Assert.Equal((TrendKind.Jumps, 99, "1"), (trend.Kind, trend.Threshold, trend.EffectLevel));
        Assert.Equal(0.05, trend.Points[3].Estimate, 0.02);
        Assert.Equal(0.9, trend.Points[^1].Estimate, 0.1);
    }

    [Fact]
    public void A_drug_given_to_the_severe_cases_lowers_deaths_though_it_goes_with_them()
    {
        EdgeTrend trend = TrendOf(Drugs(), 1, 0, [2])!;

        Assert.True(trend.IsReversed);
        Assert.Equal([0.4, 0.25], trend.Points.Select(point => point.Estimate), (a, b) => Math.Abs(a - b) < 0.03);
        Assert.Matches(
            @"^The chance of Died = 1 is lower with Drug = 1 \(2\d%\) than with 0 \(\d\d%\), with Severe held fixed; with nothing held fixed it goes the other way$",
            trend.Sentence);
    }

    [Fact]
    public void A_slope_is_that_with_the_other_causes_held_fixed()
    {
        var table = new TestNumbers(3000);
        double[] a = table.AddNormal("A");
        double[] b = table.Add("B", row => a[row] + (0.5 * table.Normal()));
        table.Add("Y", row => (3 * a[row]) - b[row] + table.Normal());

        EdgeTrend trend = TrendOf(table.Import(), 1, 2, [0])!;

        Assert.Equal((TrendKind.Falls, true), (trend.Kind, trend.IsReversed));
        Assert.Equal(-1, (trend.Points[^1].Estimate - trend.Points[0].Estimate) / (trend.Points[^1].Value!.Value - trend.Points[0].Value!.Value), 0.1);
        Assert.Equal(Json(trend), Json(TrendOf(table.Import(reversed: true), 1, 2, [0])!));
        Assert.Equal(trend.Points, JsonText.Parse<StoredTrend>(Json(trend)).ToTrend().Points);
    }

    [Fact]
    public void A_trend_comes_back_from_json_unless_its_lists_do_not_fit()
    {
        string json = Json(TrendOf(Drugs(), 1, 0, [2])!);
        StoredTrend stored = JsonText.Parse<StoredTrend>(json);

        Assert.Equal(json, Json(stored.ToTrend()));
        Assert.Throws<JsonException>(() => (stored with { Observed = [1] }).ToTrend());
        Assert.Throws<JsonException>(() => (stored with { Kind = "7" }).ToTrend());
    }

    [Fact]
    public void Variables_that_are_never_seen_together_have_no_trend()
    {
        var table = new TestNumbers(200);
        table.Add("A", row => row < 100 ? table.Normal() : double.NaN);
        table.Add("B", row => row < 100 ? double.NaN : table.Normal());

        Assert.Null(TrendOf(table.Import(), 0, 1, []));
    }

    [Fact]
    public void The_default_method_holds_fixed_what_may_cause_both_ends()
    {
        CausalGraph graph = Discovery.Learn(Drugs());
        CausalGraph stored = GraphFile.Parse(GraphFile.ToText(graph, GraphFormat.Json), GraphFormat.Json);

        EdgeTrend trend = graph.Edges.Single(edge => edge is { From: "Died", To: "Drug" }).Trend!;

        Assert.Equal(("Drug", "Died", true), (trend.Cause, trend.Effect, trend.IsReversed));
        Assert.Equal(["Severe"], trend.HeldFixed);
        Assert.Equal(graph.Edges.Select(edge => Json(edge.Trend!)), stored.Edges.Select(edge => Json(edge.Trend!)));
    }

    [Theory]
    [InlineData("A", "B")]
    [InlineData("B", "A")]
    public void An_edge_without_a_direction_is_read_the_way_that_has_a_shape(string cause, string effect)
    {
        var table = new TestNumbers(1000);
        double[] x = table.AddNormal(cause);
        table.Add(effect, row => (x[row] * x[row]) + table.Normal());

        Assert.Equal($"{effect} is lowest in the middle of {cause}", Assert.Single(Discovery.Learn(table.Import()).Edges).Trend!.Sentence);
    }

    [Fact]
    public void Each_of_more_causes_than_a_table_holds_gets_its_sign()
    {
        var table = new TestNumbers(4000);
        int[] causes = [.. Enumerable.Range(0, 14)];
        double[][] faults = Array.ConvertAll(causes, cause => table.Add($"C{cause:00}", _ => table.Coin(0.5)));
        table.Add("Y", row => causes.Sum(cause => cause % 2 == 0 ? faults[cause][row] : -faults[cause][row]) + table.Normal() > 0 ? 1 : 0);
        CategoricalData data = table.Import();

        EdgeTrend[] trends = [.. causes[..4].Select(cause => TrendOf(data, cause, causes.Length, [.. causes.Except([cause])])!)];

        Assert.Equal([true, false, true, false], trends.Select(trend => trend.Points[1].Estimate > trend.Points[0].Estimate));
    }

    [Fact]
    public void A_level_that_a_stratum_lacks_gets_no_effect_from_that()
    {
        var table = new TestNumbers(6000);
        double[] severe = table.Add("Severe", _ => table.Coin(0.5));
        table.Add("Drug", row => severe[row] * table.Coin(0.5));
        table.Add("Died", row => table.Coin(0.1 + (0.4 * severe[row])));

        EdgeTrend trend = TrendOf(table.Import(), 1, 0, [2])!;

        Assert.All(trend.Points, point => Assert.Equal(0.3, point.Estimate, 0.04));
    }

    [Fact]
    public void A_faint_slope_is_found_on_a_larger_sample()
    {
        var table = new TestNumbers(30_000);
        double[] x = table.AddNormal("X");
        table.Add("Y", row => (-0.03 * x[row]) + table.Normal());

        Assert.Equal(TrendKind.Falls, TrendOf(table.Import(), 0, 1, [])!.Kind);
    }

    [Fact]
    public void A_curve_is_the_mean_over_a_cause_that_it_is_multiplied_by()
    {
        var table = new TestNumbers(2000);
        double[] a = table.Add("A", _ => 3 * table.Unit());
        double[] b = table.AddNormal("B");
        table.Add("Y", row => (a[row] * b[row]) + (0.3 * table.Normal()));

        EdgeTrend trend = TrendOf(table.Import(), 1, 2, [0])!;

        Assert.All(trend.Points, point => Assert.Equal(1.5 * point.Value!.Value, point.Estimate, 0.15));
    }

    private static EdgeTrend? TrendOf(CategoricalData data, int cause, int effect, int[] others) =>
        new FamilyTrends(data, ModelKind.For(data, RunContext.Default), effect, [cause, .. others], RunContext.Default).With(cause)?.Trend;

    private static string Json(EdgeTrend trend) => JsonText.Of(StoredTrend.Of(trend));

    private static CategoricalData Drugs()
    {
        var table = new TestNumbers(10_000);
        double[] severe = table.Add("Severe", _ => table.Coin(0.5));
        double[] drug = table.Add("Drug", row => table.Coin(severe[row] == 1 ? 0.85 : 0.15));
        table.Add("Died", row => table.Coin(0.2 + (0.4 * severe[row]) - (0.15 * drug[row])));
        return table.Import();
    }
}
