using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;
using static CausalDiscovery.Tests.HiddenTables;

namespace CausalDiscovery.Tests;

public class HiddenSearchTests
{
    [Fact]
    public void One_cause_of_six_categories_is_found_described_and_announced()
    {
        List<string> warnings = [];
        CausalGraph graph = Discovery.Learn(Switch(out _).Import(), context: new() { OnWarning = warnings.Add });

        HiddenCause cause = Assert.Single(graph.HiddenCauses);
        Assert.Equal(Symptoms, cause.Variables);
        Assert.Equal(("Hidden1", HiddenCauseKind.States, true), (cause.Name, cause.Kind, cause.IsFirm));
        Assert.Equal(0.3, cause.States[0].Share, 0.03);
        Assert.Matches(@"^in \d\d% of rows all six tend to be bad$", cause.States[0].Description);
        Assert.Contains("drives 'S1', 'S2', 'S3', 'S4', 'S5', 'S6'", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_edges_within_a_group_stay_but_none_is_firm_as_a_cause()
    {
        foreach (CausalGraph graph in new[] { SwitchGraph, EdgeStability.Measure(SwitchGraph, new() { Replicates = 3 }) })
        {
            CausalEdge[] within = [.. graph.Edges.Where(edge => Symptoms.Contains(edge.From) && Symptoms.Contains(edge.To))];
            Assert.Equal(Symptoms, Assert.Single(graph.HiddenCauses).Variables);
            Assert.InRange(within.Length, 8, 15);
            Assert.DoesNotContain(within, edge => edge is { ClaimsDirection: true, IsFirm: true } or { Type: "-->", Confidence: > 0.1 });
            Assert.All(within, edge => Assert.Contains("hidden cause", edge.Meaning, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_factor_of_numbers_is_told_from_a_members_own_cause()
    {
        HiddenCause cause = Assert.Single(Discovery.Learn(Factor(out _).Import()).HiddenCauses);

        Assert.Equal(["N1", "N2", "N3", "N4", "N5"], cause.Variables);
        Assert.Equal((HiddenCauseKind.Quantity, true), (cause.Kind, cause.IsFirm));
        Assert.EndsWith("N1, N2, N3 and N4 tend to be higher; N5 tends to be lower", cause.States.Single(state => state.Name == "high").Description, StringComparison.Ordinal);
    }

    [Fact]
    public void A_switch_behind_numbers_has_two_states()
    {
        var table = new TestNumbers(2000);
        double[] failing = table.Hidden(_ => table.Coin(0.2));
        Array.ForEach(Symptoms, name => table.Add(name, row => (2.5 * failing[row]) + table.Normal()));

        CausalGraph graph = Discovery.Learn(table.Import());

        HiddenCause cause = Assert.Single(graph.HiddenCauses);
        Assert.Equal(HiddenCauseKind.States, cause.Kind);
        Assert.Equal(0.2, cause.States[0].Share, 0.03);
        Assert.EndsWith("all six tend to be higher", cause.States[0].Description, StringComparison.Ordinal);
        Assert.InRange(HiddenCauseQueries.AddStates(graph).Cells("Hidden1").Zip(failing).Count(row => (row.First == "A") == (row.Second == 1)), 1950, 2000);
    }

    [Fact]
    public void Two_causes_are_kept_apart_and_measured_causes_are_named()
    {
        var table = new TestNumbers(3000);
        double[] heat = table.Add("Heat", _ => table.Coin(0.4));
        double[] storm = table.Add("Storm", _ => table.Coin(0.4));
        AddSymptoms(table, table.Hidden(row => table.Coin(0.05 + (0.45 * heat[row]) + (0.45 * storm[row]))), ["A1", "A2", "A3", "A4", "A5"]);
        AddSymptoms(table, table.Hidden(_ => table.Coin(0.3)), ["B1", "B2", "B3", "B4"]);

        IEnumerable<string> found = Discovery.Learn(table.Import()).HiddenCauses.Select(cause => $"{cause.Variables} from {cause.Causes}");

        Assert.Equal(["A1, A2, A3, A4, A5 from Heat, Storm", "B1, B2, B3, B4 from "], found.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_large_group_is_one_group()
    {
        string[] many = [.. Enumerable.Range(10, 30).Select(number => $"S{number}")];

        Assert.Equal(many, Assert.Single(Discovery.Learn(Switch(out _, 1000, many).Import()).HiddenCauses).Variables);
    }

    [Theory]
    [InlineData(2000, 0.1)]
    [InlineData(12_000, 0)]
    public void Blanks_and_sampled_rows_do_not_hide_it(int rows, double blanks)
    {
        TestNumbers table = Switch(out _, rows, blanks: blanks);
        table.AddNormal("Noise");

        HiddenCause cause = Assert.Single(Discovery.Learn(table.Import()).HiddenCauses);

        Assert.Equal(Symptoms, cause.Variables);
        Assert.Equal(0.3, cause.States[0].Share, 0.04);
    }

    [Fact]
    public void Three_effects_are_too_few() => Assert.Empty(Discovery.Learn(Switch(out _, symptoms: Symptoms[..3]).Import()).HiddenCauses);

    [Fact]
    public void A_measured_cause_is_not_called_hidden()
    {
        TestNumbers table = Switch(out double[] failing);
        table.Add("Switch", row => failing[row]);

        Assert.Empty(Discovery.Learn(table.Import()).HiddenCauses);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_group_in_which_each_causes_the_next_ones_is_not_claimed(bool areCategories)
    {
        var table = new TestNumbers(3000);
        List<double[]> earlier = [];
        foreach (string name in Symptoms)
        {
            double[] weights = [.. earlier.Select(_ => (0.6 + table.Unit()) * (table.Coin(0.6) == 1 ? 1 : -1))];
            double Sum(int row) => earlier.Zip(weights, (cause, weight) => weight * (cause[row] - 0.5)).Sum();
            earlier.Add(table.Add(name, row => areCategories ? table.Coin(1 / (1 + Math.Exp(-Sum(row)))) : (Sum(row) / 2) + table.Normal()));
        }

        CausalGraph graph = Discovery.Learn(table.Import());

        Assert.InRange(graph.Edges.Count, 9, 15);
        Assert.Empty(graph.HiddenCauses);
    }

    [Fact]
    public void Names_order_and_threads_change_nothing()
    {
        string[] renamed = ["Z", "Y", "X", "W", "V", "U"];
        HiddenCause expected = SwitchGraph.HiddenCauses[0];

        HiddenCause cause = Assert.Single(Discovery.Learn(Switch(out _, symptoms: renamed).Import(reversed: true), context: RunContext.OneThread).HiddenCauses);

        Assert.Equal(renamed.Reverse(), cause.Variables);
        Assert.Equal(expected.Confidence, cause.Confidence);
        Assert.Equal(expected.States.Select(state => (state.Share, state.Description)), cause.States.Select(state => (state.Share, state.Description)));
    }

    [Fact]
    public void A_member_with_effects_of_its_own_is_not_taken_for_a_cause()
    {
        var table = new TestNumbers(2000);
        double[][] symptoms = AddSymptoms(table, table.Hidden(_ => table.Coin(0.3)), Symptoms);
        foreach ((string name, double[] isBad) in Symptoms.Zip(symptoms))
        {
            AddSymptoms(table, isBad, [$"{name}Alert"]);
        }

        HiddenCause cause = Assert.Single(Discovery.Learn(table.Import()).HiddenCauses);

        Assert.Equal(Symptoms, cause.Variables);
        Assert.Empty(cause.Causes);
    }

    // The two accounts lie close together on about one table in eight, so many tables are tried.
    public static TheoryData<int> ManyLengths => [1500, .. Enumerable.Range(0, 21).Select(step => 2000 + (25 * step))];

    [Theory]
    [MemberData(nameof(ManyLengths))]
    public void Unrelated_causes_of_the_hidden_variable_are_not_taken_for_its_effects(int rows)
    {
        var table = new TestNumbers(rows);
        double[] heat = table.Add("Heat", _ => table.Coin(0.5));
        double[] rain = table.Add("Rain", _ => table.Coin(0.5));
        AddSymptoms(table, table.Hidden(row => table.Coin(0.05 + (0.4 * (heat[row] + rain[row])))), Symptoms[..5]);

        HiddenCause cause = Assert.Single(Discovery.Learn(table.Import()).HiddenCauses);

        Assert.Equal(Symptoms[..5], cause.Variables);
        Assert.Equal(["Heat", "Rain"], cause.Causes);
    }

    [Fact]
    public void Knowledge_binds_it()
    {
        var knowledge = new CausalKnowledge { Contextual = ["S6"], RequiredCauses = [new("S1", "S2")] };

        CausalGraph graph = Discovery.Learn(Switch(out _).Import(), options: new() { Knowledge = knowledge });

        Assert.Equal(Symptoms[..5], Assert.Single(graph.HiddenCauses).Variables);
        Assert.Equal(1, graph.Untangled().Edges.Single(edge => $"{edge}" == "S1 --> S2").Confidence);
    }

    [Fact]
    public void It_stops_at_cancellation()
    {
        using var stop = new CancellationTokenSource();
        List<string> said = [];
        var context = new RunContext
        {
            Cancellation = stop.Token,
            OnVerbose = said.Add,
            OnProgress = (status, _) => (status == GroupSearch.Status ? stop : null)?.Cancel(),
        };

        Assert.Throws<OperationCanceledException>(() => Discovery.Learn(Switch(out _).Import(), context: context));
        Assert.EndsWith("groups begins.", said[^1], StringComparison.Ordinal);
    }

    [SharedFact]
    public void The_votes_of_a_parliament_reveal_its_parties()
    {
        CategoricalData all = TableReader.Read(Path.Combine(Folders.Shared, "tables", "house-votes-84.data"));

        CausalGraph graph = Discovery.Learn(all.WithColumns(all.Columns.Skip(1)));

        Assert.InRange(graph.HiddenCauses.Single(cause => cause.IsFirm == true).Variables.Count, 9, 16);
        int following = HiddenCauseQueries.AddStates(graph).Cells("Hidden1").Zip(all.Cells("Class"))
            .GroupBy(row => row.First, row => row.Second)
            .Sum(state => state.GroupBy(party => party).Max(party => party.Count()));
        Assert.InRange(following, 0.85 * all.RowCount, all.RowCount);
    }
}
