using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

/// <summary>Each truth follows from the model that drew the rows.</summary>
public sealed class EstimateTests
{
    private static readonly CausalGraph Confounded = TestGraphs.Parse("S-->D S-->Y D-->Y");

    [Fact]
    public void Adjusting_turns_a_reversed_association_round()
    {
        IReadOnlyList<CausalEffect> answers = Confounded.Ask(new EffectQuestion("Y") { Causes = ["D"], Outcome = ["1"] }, Asking.Trial(8000).Import());
        answers[0].IsNear(0.45, widest: 0.06);
        answers[1].IsNear(0.3, widest: 0.06);
        Assert.True(answers[1].Observed > answers[0].Observed + 0.1);
        Assert.Equal(["S"], answers[0].AdjustedFor);
    }

    [Fact]
    public void Intervals_cover_the_truth_95_times_in_100()
    {
        CausalEffect[] answers = [.. Enumerable.Range(1, 200).SelectMany(seed => Confounded.Ask(new EffectQuestion("Y") { Causes = ["D"], Outcome = ["1"] }, Asking.Trial(500, seed).Import()))];
        Assert.InRange(answers.Average(answer => answer.Lower <= Truth(answer) && Truth(answer) <= answer.Upper ? 1 : 0), 0.92, 0.98);

        static double Truth(CausalEffect answer) => answer.Level == "1" ? 0.3 : 0.45;
    }

    [Fact]
    public void What_is_never_seen_may_be_impossible()
    {
        var table = new TestNumbers(2000);
        double[] s = table.Add("S", _ => table.Coin(0.5));
        double[] d = table.Add("D", row => table.Coin(0.3 + (0.4 * s[row])));
        table.Add("Y", row => d[row] * table.Coin(0.1 + (0.2 * s[row])));
        CausalEffect never = Confounded.Ask("D", "Y", table.Import())[0];
        Assert.Equal(0, never.Lower);
        Assert.InRange(never.Upper!.Value, 0.002, 0.01);
    }

    // Without those rows, deaths would be about a third rarer.
    [Fact]
    public void Blanks_that_follow_the_effect_are_filled_and_not_dropped()
    {
        IReadOnlyList<CausalEffect> answers = Confounded.Ask(new EffectQuestion("Y") { Causes = ["D"], Outcome = ["1"] }, Asking.Trial(8000, blanks: 0.5).Import());
        answers[0].IsNear(0.45, widest: 0.09);
        answers[1].IsNear(0.3, widest: 0.08);
    }

    [Fact]
    public void A_number_is_set_to_chosen_values_along_a_curve()
    {
        var table = new TestNumbers(4000);
        double[] z = table.AddNormal("Z");
        double[] x = table.Add("X", row => (0.7 * z[row]) + table.Normal());
        table.Add("Y", row => (x[row] * x[row]) + (2 * z[row]) + table.Normal());
        IReadOnlyList<CausalEffect> answers = TestGraphs.Parse("Z-->X Z-->Y X-->Y").Ask(new EffectQuestion("Y") { Causes = ["X"], Values = ["-1", "0", "1.5"] }, table.Import());
        Assert.Equal([-1, 0, 1.5], answers.Select(answer => answer.Value));
        Assert.All(answers, answer => answer.IsNear(Math.Pow(answer.Value!.Value, 2), widest: 0.5));
    }

    [Fact]
    public void Many_adjusted_variables_need_no_full_cells()
    {
        var table = new TestNumbers(4000);
        string[] names = [.. Enumerable.Range(0, 14).Select(number => $"Z{number}")];
        double[][] given = Array.ConvertAll(names, name => table.Add(name, _ => table.Coin(0.5)));
        double[] sums = table.Hidden(row => given.Sum(column => column[row]) - 7);
        double[] x = table.Add("X", row => table.Coin(1 / (1 + Math.Exp(-0.5 * sums[row]))));
        table.Add("Y", row => x[row] + sums[row] + table.Normal());
        CausalGraph graph = CausalGraph.Parse([.. names.SelectMany(name => new[] { $"{name} --> X", $"{name} --> Y" }), "X --> Y"]);
        IReadOnlyList<CausalEffect> answers = graph.Ask("X", "Y", table.Import());
        Assert.Equal(14, answers[0].AdjustedFor.Count);
        Assert.All(answers, answer => answer.IsNear(answer.Value!.Value, widest: 0.3));
    }

    [Fact]
    public void Several_causes_are_set_at_once()
    {
        var table = new TestNumbers(6000);
        double[] z = table.Add("Z", _ => table.Coin(0.5));
        double[] a = table.Add("A", row => table.Coin(0.2 + (0.6 * z[row])));
        double[] b = table.Add("B", row => table.Coin(0.3 + (0.4 * a[row])));
        table.Add("Y", row => (3 * a[row] * b[row]) + (2 * z[row]) + table.Normal());
        IReadOnlyList<CausalEffect> answers = TestGraphs.Parse("Z-->A Z-->Y A-->B A-->Y B-->Y").Ask("A B", "Y", table.Import());
        Assert.Equal(["0, 0", "0, 1", "1, 0", "1, 1"], answers.Select(answer => answer.Level));
        Assert.All(answers, answer => answer.IsNear(answer.Level == "1, 1" ? 4 : 1, widest: 0.35));
    }

    [Fact]
    public void A_level_that_never_occurs_with_a_given_value_is_warned_of_and_less_sure()
    {
        var table = new TestNumbers(4000);
        double[] s = table.Add("S", _ => table.Coin(0.5));
        double[] d = table.Add("D", row => table.Coin(0.5 * s[row]));
        table.Add("Y", row => table.Coin(0.2 + (0.3 * s[row]) + (0.2 * d[row])));
        List<string> warnings = [];
        IReadOnlyList<CausalEffect> answers = Confounded.Ask("D", "Y", table.Import(), warnings);
        Assert.StartsWith("There is no row in which D is 1 while S is 0", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Null(answers[0].Caveat);
        Assert.True(answers[1].Upper - answers[1].Lower > 3 * (answers[0].Upper - answers[0].Lower));
    }

    [Fact]
    public void The_order_of_rows_and_columns_changes_no_digit()
    {
        var table = new TestNumbers(1500);
        double[] s = table.AddNormal("S");
        double[] d = table.Add("D", row => Math.Exp(s[row] + table.Normal()));
        table.Add("Y", row => Math.Log(d[row]) - s[row] + table.Normal());
        (double?, double?, double?)[] Figures(CategoricalData data) => [.. Confounded.Ask("D", "Y", data).Select(answer => (answer.Estimate, answer.Lower, answer.Observed))];
        Assert.Equal(Figures(table.Import()), Figures(table.Import(reversed: true)));
    }

    // Y keeps half its last value, so a push of X reaches it in one step and then halves. X's own memory carries the push on.
    [Fact]
    public void In_a_series_the_effect_is_followed_over_the_steps()
    {
        var series = new TestSeries(4000);
        double[] x = series.Add("X", memory: 0.6);
        series.Add("Y", memory: 0.5, row => 0.8 * series.Before(x, row, 1));
        IReadOnlyList<CausalEffect> answers = series.Learn().Ask(new EffectQuestion("Y") { Causes = ["X"], Values = ["1"], Steps = 3 });
        Assert.True(answers[0].HasNoEffect);
        Assert.Equal(TimeSpan.FromMinutes(15), answers[3].Delay);
        foreach ((CausalEffect answer, double truth) in answers.Skip(1).Zip([0.8, 0.88, 0.728]))
        {
            answer.IsNear(truth, widest: 0.7);
        }
    }

    [Fact]
    public void A_written_series_carries_the_effect_on_without_saying_so()
    {
        var series = new TestSeries(4000);
        double[] x = series.Table.Add("X", _ => series.Table.Coin(0.5));
        series.Add("Y", memory: 0.5, row => 2 * series.Before(x, row, 1));
        CausalGraph.Parse(["X --> Y (lag 1)"]).Ask(new EffectQuestion("Y") { Causes = ["X"], Values = ["1"], Steps = 2 }, series.ToSeries())[2].IsNear(2.5, widest: 0.3);
    }

    [Fact]
    public void Intervals_in_a_series_allow_for_time()
    {
        CausalGraph graph = CausalGraph.Parse(["X --> Y (lag 1)"]);
        CausalEffect[] answers = [.. Enumerable.Range(1, 30).Select(seed =>
        {
            var series = new TestSeries(1000, seed: seed);
            double[] x = series.Table.Add("X", _ => series.Table.Coin(0.5));
            series.Add("Y", memory: 0.8, row => series.Before(x, row, 1));
            return graph.Ask(new EffectQuestion("Y") { Causes = ["X"], Values = ["1"], Steps = 1 }, series.ToSeries())[1];
        })];

        // Intervals for independent rows would be much narrower, since Y keeps most of its last value.
        Assert.InRange(answers.Count(answer => answer.IsIdentified && answer.Lower <= 3 && answer.Upper >= 3), 25, 30);
    }
}
