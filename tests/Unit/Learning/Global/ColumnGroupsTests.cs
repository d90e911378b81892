using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class ColumnGroupsTests
{
    [Fact]
    public void Copies_are_learned_as_one_thing()
    {
        var table = new TestNumbers(3000);
        double[] load = table.AddNormal("Load");
        double[] celsius = table.Add("Celsius", row => Math.Round(20 + (5 * (load[row] + table.Normal())), 1));
        table.Add("Fahrenheit", row => Math.Round((celsius[row] * 1.8) + 32));
        double[] alarm = table.Add("Alarm", row => table.Coin(1 / (1 + Math.Exp((22 - celsius[row]) / 4))));
        table.AddText("Siren", row => alarm[row] == 1 ^ row == 7 ? "on" : "off");
        List<string> warnings = [];

        CausalGraph pag = Discovery.Learn(table.Import(), context: new() { OnWarning = warnings.Add });

        Assert.Equal(["Alarm Siren", "Celsius Fahrenheit"], pag.Duplicates.Select(group => string.Join(' ', group.Order())).Order());
        Assert.Equal(5, pag.Variables.Count);
        Assert.Equal(2, pag.Edges.Count);
        Assert.Contains("record one thing", Assert.Single(warnings), StringComparison.Ordinal);

        // Whichever copy stands for a group in a replicate, the edge counts.
        CausalGraph measured = EdgeStability.Measure(pag, new() { Replicates = 6 });
        Assert.All(measured.Edges, edge => Assert.Equal(1, edge.Stability));
        Assert.DoesNotContain(measured.NearMisses, miss => miss.Stability > 0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void One_hot_columns_are_learned_as_one_category(int levelsLeftOut)
    {
        var table = new TestNumbers(3000);
        double[] region = table.Hidden(_ => Math.Floor(table.Unit() * 5));
        for (int level = levelsLeftOut; level < 5; level++)
        {
            table.Add($"In{level}", row => region[row] == level ? 1 : 0);
        }

        table.Add("Slow", row => table.Coin(0.1 + (0.15 * region[row])));

        CausalGraph pag = Discovery.Learn(table.Import());

        Assert.Equal(5 - levelsLeftOut, Assert.Single(pag.Duplicates).Count);
        Assert.Equal([$"{pag.Duplicates[0][0]} o-o Slow"], pag.Text());
    }

    [Fact]
    public void A_close_effect_and_rare_flags_are_no_copies()
    {
        var table = new TestNumbers(2000);
        double[] cause = table.Add("Cause", _ => table.Coin(0.5));
        table.Add("Effect", row => table.Coin(0.03 + (0.94 * cause[row])));
        double[] size = table.AddNormal("Size");
        table.Add("Weight", row => size[row] + (0.15 * table.Normal()));
        Array.ForEach(["X", "Y", "Z"], name => table.Add(name, _ => table.Coin(0.01)));

        CausalGraph pag = Discovery.Learn(table.Import());

        Assert.Empty(pag.Duplicates);
        Assert.Equal(["Cause o-o Effect", "Size o-o Weight"], pag.Text());
    }

    [Fact]
    public void Names_change_neither_edges_nor_confidence()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new SeededRandom(seed);
            int[][] columns = TestTables.Draw(TestGraphs.RandomAncestral(random, 9), 400, random, missing: seed % 2 * 0.15);
            string[] names = TestGraphs.Names(columns.Length);
            string[] shuffled = [.. names];
            random.Shuffle<string>(shuffled);

            Assert.Equal(ByPlace(columns, names), ByPlace(columns, shuffled));
        }

        static string[] ByPlace(int[][] columns, string[] names)
        {
            CategoricalData data = TestTables.Of(columns, names);
            return [.. Discovery.Learn(data).Edges.Select(edge => $"{CausalEdge.Of(Placed(edge), TestGraphs.Names(names.Length))} {edge.Confidence}").Order()];

            Edge Placed(CausalEdge edge) => new(Array.IndexOf(names, edge.From), Array.IndexOf(names, edge.To), edge.FromMark, edge.ToMark);
        }
    }
}
