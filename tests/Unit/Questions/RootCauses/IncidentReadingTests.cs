using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Incidents;
using CausalDiscovery.Queries;
using static CausalDiscovery.Tests.TestIncident;

namespace CausalDiscovery.Tests;

public class IncidentReadingTests
{
    private static readonly CategoricalData Usual = Requests();

    [Fact]
    public void Other_units_cases_and_orders_are_no_change()
    {
        TestIncident found = Of(Usual, TestImport.Of("region,Wait,Retries\nEAST,0.2 s,1.0\nWest,0.21 s,0.0\neast,0.19 s,2\n").Data);

        Assert.Empty(found.Answers);
        Assert.Equal(["The incident has only 3 rows, so only large changes can show."], found.Warnings);
    }

    [Fact]
    public void New_levels_and_columns_that_came_or_went_are_reported()
    {
        TestIncident found = Of(Usual, TestImport.Of("Region,Wait,Pool\nnorth,200 ms,a\nnorth,190 ms,b\nnorth,210 ms,a\nnorth,205 ms,b\n").Data);

        Assert.Equal("Region was never 'north', and is now in 100% of rows.", Assert.Single(found.Answers).Meaning);
        found.Warned("'north' in 'Region'");
        found.Warned("the incident lacks, or has no value in: 'Retries'");
        found.Warned("the baseline lacks, or has no value in: 'Pool'");
    }

    [Fact]
    public void Words_among_numbers_are_a_change()
    {
        CategoricalData now = TestImport.Of("Region,Wait,Retries\neast,timeout,1\nwest,timeout,0\neast,200 ms,2\nwest,timeout,1\neast,timeout,0\n").Data;

        Assert.Equal("timeout in 80%", Of(Usual, now)["Wait"].After);
    }

    [Fact]
    public void A_tally_counts_as_its_rows()
    {
        var tallied = new ImportOptions { CountColumn = "N" };

        RootCause root = Assert.Single(Of(TestImport.Of("Outage,N\nyes,120\nno,880\n", tallied).Data, TestImport.Of("Outage,N\nyes,54\nno,146\n", tallied).Data).Answers);
        Assert.Equal(("yes in 12%", "yes in 27%"), (root.Before, root.After));
    }

    [Fact]
    public void Other_subjects_are_no_change()
    {
        Assert.Empty(Enumerable.Range(2, 6).SelectMany(seed => Of(Panel(1), Panel(seed), Given("A --> B")).Answers));

        static CategoricalData Panel(int seed)
        {
            var table = new TestNumbers(800, seed);
            table.AddText("Subject", row => $"s{seed}-{row / 20}");
            foreach (string name in new[] { "A", "B", "C" })
            {
                double[] traits = table.Hidden(_ => table.Normal());
                table.Add(name, row => traits[row / 20] + (0.3 * table.Normal()));
            }

            return table.Import();
        }
    }

    [Theory]
    [InlineData("301641728", "301645824", 0)]
    [InlineData("0.0045", "0.0045000000000000005", 0)]
    [InlineData("301641728", "331641728", 1)]
    [InlineData("100", "99.95", 1)]
    [InlineData("20431", "20432", 1)]
    public void A_trifle_is_no_change(string before, string after, int roots)
    {
        Assert.Equal(roots, Of(Gauge(before), Gauge(after), Learned(["Gauge"])).Answers.Count);

        static CategoricalData Gauge(string value) =>
            TestImport.Of("Gauge\n" + string.Concat(Enumerable.Repeat($"{value}\n", 100)), new() { Continuous = ["Gauge"] }).Data;
    }

    [Fact]
    public void Bad_input_names_the_way_out()
    {
        CategoricalData other = TestImport.Of("A,B\nx,y\n", new() { HasHeader = true }).Data;
        CategoricalData pairs = TestImport.Of("One,Other\nWait,Region\n", EventOptions.ForTopology).Data;

        TestImport.Fails("NoCommonColumns", "Name them alike", () => Of(Usual, other));
        TestImport.Fails("BaselineTooShort", "at least 10", () => Of(other, Usual));
        TestImport.Fails("UnknownVariable", "Did you mean 'Wait'", () => Of(Usual, Usual, new() { Symptom = "Wiat" }));
        TestImport.Fails("MapDoesNotFit", "Spell them alike", () => Of(Usual, Usual, Given("A --> B")));
        TestImport.Fails("InvalidMap", "Caller and Callee", () => Of(Usual, Usual, new() { Map = pairs }));
        TestImport.Fails("GraphHasNoData", "no rows", () => RootCauseQueries.Find(CausalGraph.Parse(["Wait --> Retries"]), Usual));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(40)]
    public void Odd_columns_give_finite_answers_and_a_page(int rows)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            RootCauseQuestion map = Given("C0 --> C1", "C1 --> C2", "C2 --> C3", "C3 --> C1", "C0 --> C4") with { All = true };
            Period baseline = Period.Of(Odd(0, 60, seed, seed), null, RunContext.Default);
            Diagnosis diagnosis = Inquiry.Against(baseline, Odd(60, rows, seed, seed * seed), seed % 3 == 0 ? new() { All = true } : map, RunContext.Default);

            Assert.All(diagnosis.Answers, answer => Assert.True(double.IsFinite(answer.Score + answer.PValue + answer.AfterValue), $"{seed}: {answer}"));
            Assert.DoesNotContain("NaN", IncidentReport.Write(diagnosis, RunContext.Default), StringComparison.Ordinal);
        }

        static CategoricalData Odd(int first, int rows, int seed, int kinds)
        {
            var table = new TestNumbers(rows, first + seed);
            Func<int, double>[] ways = [_ => 0, _ => 7, _ => table.Coin(0.05), _ => 1e200 * table.Normal(), _ => table.Coin(0.5) == 1 ? double.NaN : table.Normal(), _ => 1e-12 * table.Unit()];
            table.AddText(seed % 2 == 0 ? "Time" : "Note", row => seed % 2 == 0 ? FormattableString.Invariant($"2026-03-02 {(first + row) / 60:00}:{(first + row) % 60:00}") : "a");
            for (int column = 0; column < 6; column++)
            {
                table.Add($"C{column}", ways[(column + kinds) % ways.Length]);
            }

            return table.Import(new() { HasHeader = true });
        }
    }

    [Fact]
    public void The_report_marks_the_root_and_keeps_text_as_text()
    {
        Diagnosis diagnosis = Inquiry.Against(Period.AsItIs(Draw("a")), Draw("</svg><img src=x>"), new(), RunContext.Default);

        string page = IncidentReport.Write(diagnosis, RunContext.Default);
        Assert.Contains("<a class=\"root\" href=\"#root1\">", page, StringComparison.Ordinal);
        Assert.Contains("&lt;script&gt;{0} was never &apos;&lt;/svg&gt;&lt;img src=x&gt;&apos;", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|<img", page);

        static CategoricalData Draw(string level) => TestImport.OfColumn("<script>{0}", Enumerable.Repeat(level, 40)).Data;
    }

    private static CategoricalData Requests()
    {
        var table = new TestNumbers(400);
        table.AddText("Region", _ => table.Coin(0.5) == 1 ? "east" : "west");
        table.AddText("Wait", _ => FormattableString.Invariant($"{200 + (20 * table.Normal()):0} ms"));
        table.Add("Retries", _ => Math.Floor(3 * table.Unit()));
        return table.Import();
    }
}
