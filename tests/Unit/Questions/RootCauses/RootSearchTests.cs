using CausalDiscovery.Data;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;
using static CausalDiscovery.Tests.TestIncident;

namespace CausalDiscovery.Tests;

public class RootSearchTests
{
    private static readonly CategoricalData Usual = Service(1000, seed: 1).Import();
    private static readonly string[] Variables = ["Disk", "Errors", "Fan", "Latency", "Load"];
    private static readonly RootCauseQuestion True = Learned(Variables, "Load o-> Latency", "Disk o-> Latency", "Latency --> Errors");

    [Fact]
    public void The_root_is_given_without_its_followers()
    {
        TestIncident found = Of(Usual, Service(100, seed: 2, load: 3).Import());

        RootCause root = Assert.Single(found.Answers);
        Assert.Equal("Load", root.Variable);
        Assert.Equal(["Latency", "Errors"], root.Followers);
        Assert.Equal(3, root.AfterValue - root.BeforeValue, tolerance: 0.3);
        Assert.Equal(3, root.Score, tolerance: 0.4);
        Assert.Empty(found.Warnings);
    }

    [Fact]
    public void Followers_come_under_their_roots_on_request_and_all_ranks_everything()
    {
        CategoricalData now = Service(100, seed: 2, latency: 6, fan: 2).Import();

        Assert.Equal(["Latency", "Errors", "Fan"], Of(Usual, now, True with { IncludeFollowers = true }).Names);
        TestIncident all = Of(Usual, now, True with { All = true });
        Assert.Equal([IncidentRole.Root, IncidentRole.Root, IncidentRole.Follower, IncidentRole.Unchanged, IncidentRole.Unchanged], all.Answers.Select(answer => answer.Role));
        Assert.Equal([1, 2, 3, 4, 5], all.Answers.Select(answer => answer.Rank));
        Assert.Equal("Latency", all["Errors"].Follows);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(300)]
    public void Unchanged_rows_seldom_give_a_root(int rows) =>
        Assert.InRange(Enumerable.Range(10, 60).Count(seed => Of(Usual, Service(rows, seed).Import(), True).Answers.Count > 0), 0, 3);

    [Theory]
    [InlineData("Errors --> Latency", "Latency --> Load", "Latency --> Disk")]
    [InlineData("Fan --> Load", "Errors --> Load", "Disk --> Latency")]
    [InlineData("Load o-o Latency", "Latency o-o Errors", "Disk o-o Latency")]
    public void A_wrong_graph_hides_no_large_shift(params string[] edges)
    {
        Assert.Equal(["Load"], Of(Usual, Service(100, seed: 3, load: 15).Import(), Learned(Variables, edges)).Names);
        Assert.Equal(["Latency"], Of(Usual, Service(100, seed: 4, latency: 30).Import(), Learned(Variables, edges)).Names);
    }

    [Fact]
    public void A_symptom_keeps_to_its_causes_and_is_shared_among_them()
    {
        // Load brings 2 * 3 of Latency's rise of 8, and Disk the other 2.
        TestIncident found = Of(Usual, Service(400, seed: 5, load: 3, disk: 2, fan: 9).Import(), True with { Symptom = "errors" });

        Assert.Equal(["Load", "Disk"], found.Names);
        Assert.Equal("Disk --> Latency --> Errors", found["Disk"].Path);
        Assert.Equal(0.75, found["Load"].Share!.Value, tolerance: 0.05);
        Assert.Equal(0.25, found["Disk"].Share!.Value, tolerance: 0.05);
    }

    [Fact]
    public void A_symptom_that_nothing_reaches_points_to_the_other_roots()
    {
        TestIncident found = Of(Usual, Service(100, seed: 6, fan: 4).Import(), True with { Symptom = "Errors" });

        Assert.Empty(found.Answers);
        found.Warned("no way from them to 'Errors': 'Fan'");
    }

    [Fact]
    public void One_row_names_the_value_that_its_causes_do_not_account_for()
    {
        // A Latency of 5 is common enough, but not with this Load.
        CategoricalData row = TestImport.Of("Load,Disk,Latency,Errors,Fan\n-0.5,0.1,5,2.7,0.3\n").Data;

        RootCause root = Assert.Single(Of(Usual, row, True with { Symptom = "Errors" }).Answers);
        Assert.Equal(("Latency", "5", "Latency --> Errors"), (root.Variable, root.After, root.Path));
        Assert.Equal(-0.9, root.ExpectedValue!.Value, tolerance: 0.2);
        Assert.Empty(Of(Usual, TestImport.Of("Load,Disk,Latency,Errors,Fan\n1.5,0.5,3.6,2,0.3\n").Data, True).Answers);
    }

    [Fact]
    public void A_wider_spread_and_a_turned_relation_are_changes()
    {
        Assert.Contains("now runs from", Of(Draw(1000, 1, 1, 1), Draw(300, 2, 1, 3), Given("X --> Y"))["Y"].Meaning, StringComparison.Ordinal);
        Assert.Equal(["Y"], Of(Draw(1000, 1, 1, 1), Draw(300, 2, -1, 1), Learned(["X", "Y"], "X o-> Y")).Names);

        static CategoricalData Draw(int rows, int seed, double slope, double noise)
        {
            var table = new TestNumbers(rows, seed);
            double[] x = table.AddNormal("X");
            table.Add("Y", row => (slope * x[row]) + (noise * table.Normal()));
            return table.Import();
        }
    }

    [Fact]
    public void A_category_is_judged_given_its_causes_and_a_threshold_only_follows()
    {
        RootCauseQuestion map = Given("Cpu --> Outage", "Outage --> Tickets");

        Assert.Equal(["Cpu"], Of(Draw(2000, 1, 0, 0.05), Draw(400, 2, 1, 0.05), map).Names);
        RootCause root = Assert.Single(Of(Draw(2000, 1, 0, 0.05), Draw(400, 2, 0, 0.25), map).Answers);
        Assert.Equal(("Outage", "yes"), (root.Variable, root.Level));
        Assert.Matches(@"^Outage was 'yes' in 1\d% of rows, and is now in [23]\d%\.", root.Meaning);

        static CategoricalData Draw(int rows, int seed, double cpu, double outages)
        {
            var table = new TestNumbers(rows, seed);
            double[] cpus = table.Add("Cpu", _ => cpu + table.Normal());
            double[] down = table.Hidden(row => table.Coin(cpus[row] > 1.3 ? 0.9 : outages));
            table.AddText("Outage", row => down[row] == 1 ? "yes" : "no");
            table.AddText("Tickets", row => table.Coin(0.1 + (0.7 * down[row])) == 1 ? "many" : "few");
            return table.Import();
        }
    }

    [Fact]
    public void A_map_of_calls_joins_like_measures_through_services_that_were_not_measured()
    {
        CategoricalData calls = TestImport.Of("Caller,Callee\nweb,proxy\nproxy,db\nweb,cache\n", EventOptions.ForTopology).Data;

        // In quiet times the web's latency shows nothing of the database's.
        TestIncident found = Of(Draw(300, 1, 0), Draw(6, 2, 500), new() { Map = calls, Symptom = "web.latency" });

        Assert.Equal("db.latency --> web.latency", Assert.Single(found.Answers).Path);
        Assert.Equal(1, found.Answers[0].Share!.Value, tolerance: 0.01);

        static CategoricalData Draw(int rows, int seed, double delay)
        {
            var table = new TestNumbers(rows, seed);
            table.Add("db.latency", _ => 20 + delay + (3 * table.Normal()));
            table.Add("cache.latency", _ => 5 + table.Normal());
            table.Add("web.latency", _ => 80 + delay + table.Normal());
            return table.Import();
        }
    }

    [Fact]
    public void A_group_that_moved_together_is_one_hidden_root_and_a_lone_member_is_itself()
    {
        CausalGraph graph = Discovery.Learn(Draw(1500, 1, 0, 0));

        RootCause root = Assert.Single(RootCauseQueries.Find(graph, Draw(100, 2, 2, 0)));
        Assert.True(root.IsHidden);
        Assert.Equal(["S0", "S1", "S2", "S3", "S4", "S5"], root.Followers.Order());
        Assert.Equal("S0", Assert.Single(RootCauseQueries.Find(graph, Draw(100, 2, 0, 3))).Variable);

        static CategoricalData Draw(int rows, int seed, double shared, double own)
        {
            var table = new TestNumbers(rows, seed);
            double[] hidden = table.Hidden(_ => shared + table.Normal());
            for (int member = 0; member < 6; member++)
            {
                table.Add($"S{member}", row => hidden[row] + (member == 0 ? own : 0) + table.Normal());
            }

            return table.Import();
        }
    }

    [Fact]
    public void The_order_of_rows_and_columns_the_threads_and_the_culture_change_nothing()
    {
        RootCauseQuestion question = True with { All = true, Symptom = "Errors" };
        TestNumbers now = Service(100, seed: 7, load: 4, latency: 5);

        IReadOnlyList<RootCause> other = TestImport.InCulture(
            "de-DE", () => RootCauseQueries.Find(Service(1000, seed: 1).Import(reversed: true), now.Import(reversed: true), question, new() { Threads = 1 }));

        Assert.Equal(Of(Usual, now.Import(), question).Answers.Select(Facts), other.Select(Facts));

        static object Facts(RootCause answer) => (answer.Meaning, answer.Score, answer.PValue, answer.Share, answer.AfterValue);
    }
}
