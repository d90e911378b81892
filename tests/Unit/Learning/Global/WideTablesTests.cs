using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

public class WideTablesTests
{
    private static readonly CategoricalData Chains = Table(300, 200, numbers: false);

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 0.03)]
    [InlineData(true, 0)]
    public void FewRowsOfManyColumnsGiveTheirLinksAndHardlyAnyFirmOthers(bool numbers, double blanks)
    {
        const int Links = 176;

        CausalGraph pag = Discovery.Learn(Table(220, 200, numbers, blanks: blanks));

        int right = pag.Edges.Count(edge => WideTable.AreLinked(edge.From, edge.To));
        Assert.InRange(right, Links - 2, Links);
        Assert.InRange(pag.Edges.Count - right, 0, Links / 6);
        Assert.InRange(pag.Edges.Count(edge => edge.IsFirm == true && !WideTable.AreLinked(edge.From, edge.To)), 0, 3);
        Assert.Equal([GraphStage.Given, GraphStage.GlobalScore, GraphStage.Pag], pag.History().Select(graph => graph.Stage));
    }

    [Fact]
    public void ThreadsAndTheOrderOfRowsChangeNothing()
    {
        string[] lines = [.. WideTable.Lines(90, 150, numbers: false)];
        CategoricalData reversed = TestImport.Of(string.Join('\n', lines[1..].Reverse().Prepend(lines[0]))).Data;

        Assert.Equal(Claims(TestImport.Of(string.Join('\n', lines)).Data, 1), Claims(reversed, 3));

        static (string, double?)[] Claims(CategoricalData data, int threads) =>
            [.. Discovery.Learn(data, context: new() { Threads = threads }).Edges.Select(edge => (edge.ToString(), edge.Confidence))];
    }

    [Fact]
    public void ASwitchBetweenTwoCausesIsFoundBehindTheirSum()
    {
        // The sum says more of the effect than either cause, and the switch alone says nothing.
        var random = new SeededRandom(1);
        const int Rows = 4000;
        List<int[]> columns = [];
        for (int family = 0; family < 16; family++)
        {
            int[] first = Rare();
            int[] second = Rare();
            int[] choice = TestTables.Noise(Rows, 2, random);
            columns.AddRange([first, second, choice, [.. first.Zip(second, (a, b) => a + b)], [.. choice.Select((side, row) => side == 0 ? first[row] : second[row])]]);
        }

        CausalGraph graph = Discovery.Learn(TestTables.Of([.. columns])).Previous!;

        Assert.All(Enumerable.Range(0, 16), family => Assert.Equal([5 * family, (5 * family) + 1, (5 * family) + 2], graph.Structure.Parents((5 * family) + 4)));

        int[] Rare() => [.. Enumerable.Range(0, Rows).Select(_ => random.Next(20) == 0 ? 1 : 0)];
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ATargetKeepsItsWholeChainAndFewOthers(bool numbers)
    {
        CausalGraph pag = Discovery.Learn(Table(160, 600, numbers, chain: 16), options: new() { Target = "v47" });

        Assert.Equal("V47", pag.Options.Target);
        Assert.Equal(15, pag.Edges.Count(edge => WideTable.AreLinked(edge.From, edge.To, chain: 16) && int.Parse(edge.From[1..], null) / 16 == 2));
        Assert.InRange(pag.Variables.Count, 16, 32);
    }

    // Other effects of the same two causes crowd the switch out of the target's first surroundings.
    [Theory]
    [InlineData(0)]
    [InlineData(11)]
    public void ATargetFindsTheCausesBehindTheirSum(int siblings)
    {
        var table = new TestNumbers(3000);
        double[] left = table.Add("Left", _ => table.Coin(0.5));
        double[] right = table.Add("Right", _ => table.Coin(0.5));
        double[] choice = table.Add("Switch", _ => table.Coin(0.5));
        table.Add("Sum", row => left[row] + right[row]);
        table.Add("Chosen", row => choice[row] == 1 ? left[row] : right[row]);
        for (int sibling = 0; sibling < siblings; sibling++)
        {
            double[] own = table.Add($"Switch{sibling}", _ => table.Coin(0.5));
            table.Add($"Chosen{sibling}", row => own[row] == 1 ? left[row] : right[row]);
        }

        for (int other = 0; other < 80; other++)
        {
            table.Add($"Noise{other}", _ => table.Coin(0.5));
        }

        CausalGraph pag = Discovery.Learn(table.Import(), options: new() { Target = "Chosen" });

        Assert.Equal(["Left", "Right", "Switch"], pag.Edges.Where(edge => edge.To == "Chosen").Select(edge => edge.From).Order());
    }

    [Fact]
    public void ATargetAmongNoiseGetsNoFirmCause()
    {
        CategoricalData noise = Table(1500, 100, numbers: false, chain: 1);

        Assert.All(Enumerable.Range(0, 20), target =>
            Assert.DoesNotContain(Discovery.Learn(noise, options: new() { Target = $"V{target}" }).Edges, edge => edge.IsFirm == true));
    }

    [Fact]
    public void ATargetOfANarrowTableDropsWhatCannotReachIt()
    {
        CategoricalData data = TestTables.From("A-->C B-->C C-->T T-->E E-->F X-->Y");
        var knowledge = new CausalKnowledge { Tiers = [["A", "X"], ["Y", "T"]] };

        CausalGraph pag = Discovery.Learn(data, options: new() { Target = "T", Knowledge = knowledge });

        Assert.Equal(["A", "B", "C", "E", "T"], pag.Variables);
        Assert.Contains("C --> T", pag.Text());
        Assert.Equal([["A"], ["T"]], pag.Knowledge!.Tiers);
    }

    [Theory]
    [InlineData(DiscoveryMethod.Global)]
    [InlineData(DiscoveryMethod.SearchAndScore)]
    public void ALimitThatHasPassedStopsEveryStepAndLeavesNothingFirm(DiscoveryMethod method)
    {
        List<string> warnings = [];
        var late = new RunContext { OnWarning = warnings.Add, Started = 1 };

        CausalGraph pag = Discovery.Learn(Table(600, 200, numbers: false), method, new() { TimeLimit = TimeSpan.FromSeconds(1) }, late);

        Assert.Empty(pag.Edges);
        Assert.Contains("an edge that it lacks may well exist", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ALongRunIsAnnouncedBeforeItStarts()
    {
        List<string> warnings = [];
        using var stop = new CancellationTokenSource();
        int[] column = TestTables.Noise(5000, 3, new(1));
        CategoricalColumn one = TestTables.Of([column]).Columns[0];
        var data = new CategoricalData(TestGraphs.Names(10_000).Select(name => one with { Name = name }));
        var context = new RunContext { Threads = 1, Cancellation = stop.Token, OnWarning = warning => { warnings.Add(warning); stop.Cancel(); } };

        Assert.ThrowsAny<OperationCanceledException>(() => Discovery.Learn(data, options: new() { IgnoreTime = true }, context: context));

        Assert.Matches("minutes.*Target.*Effort.*TimeLimit", Assert.Single(warnings));
    }

    [Fact]
    public void MiicListsEveryPairThatItLacksInOrder()
    {
        CausalGraph miic = Discovery.Miic(Chains);

        IEnumerable<(int A, int B)> lacking = TestGraphs.Pairs(300).Where(pair => !miic.Structure.Adjacent(pair.A, pair.B)).Order();
        Assert.Equal(lacking.Select(pair => (miic.Variables[pair.A], miic.Variables[pair.B])), miic.Changes.Select(change => (change.From, change.To)));
        Assert.Same(miic.Changes[^1], miic.Changes[^1]);
    }

    private static CategoricalData Table(int columns, int rows, bool numbers, int chain = 5, double blanks = 0) =>
        TestImport.Of(string.Join('\n', WideTable.Lines(columns, rows, numbers, chain, blanks))).Data;
}
