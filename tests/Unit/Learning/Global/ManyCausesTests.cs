using CausalDiscovery.Learning;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests.Learning;

public class ManyCausesTests
{
    [Theory]
    [InlineData(7, true)]
    [InlineData(12, false)]
    [InlineData(20, true)]
    public void Every_cause_is_found_and_effects_stay_effects(int count, bool eachSuffices)
    {
        var table = new TestNumbers(5000);
        double[][] faults = [.. Enumerable.Range(0, count).Select(fault => table.Add($"F{fault:00}", _ => table.Coin(eachSuffices ? 0.06 : 0.5)))];
        double[] outage = table.Add("Outage", row => table.Coin(ChanceOfOutage(faults.Sum(fault => fault[row]))));
        table.Add("Page", row => table.Coin(0.1 + (0.7 * outage[row])));

        string[] expected = [.. Enumerable.Range(0, count).Select(fault => $"F{fault:00} o-> Outage"), "Outage --> Page"];
        Assert.Equal(expected, Discovery.Learn(table.Import()).Edges.Where(IsNotBetweenFaults).Select(edge => edge.ToString()));

        // Among so many pairs of faults, one may agree by luck.
        static bool IsNotBetweenFaults(CausalEdge edge) => edge.From[0] != 'F' || edge.To[0] != 'F';

        double ChanceOfOutage(double on) => eachSuffices ? 1 - (0.98 * Math.Pow(0.25, on)) : 1 / (1 + Math.Exp((count / 2.0) - on));
    }

    [Fact]
    public void Causes_are_found_in_a_table_that_has_numbers_too()
    {
        var table = new TestNumbers(5000);
        double[][] faults = [.. Enumerable.Range(0, 9).Select(fault => table.Add($"F{fault}", _ => table.Coin(0.1)))];
        double[] outage = table.Add("Outage", row => table.Coin(1 - (0.98 * Math.Pow(0.3, faults.Sum(fault => fault[row])))));
        table.Add("Wait", row => outage[row] + table.Normal());

        Assert.Equal([.. Enumerable.Range(0, 9).Select(fault => $"F{fault} o-> Outage"), "Outage --> Wait"], Discovery.Learn(table.Import()).Text());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_compact_model_predicts_what_made_the_rows(bool eachSuffices)
    {
        var random = new SeededRandom(2);
        int[][] causes = [.. Enumerable.Range(0, 8).Select(_ => TestTables.Noise(40_000, 2, random))];
        int[] effect = [.. Enumerable.Range(0, 40_000).Select(row => random.NextDouble() < Chance([.. causes.Select(cause => (double)cause[row])]) ? 1 : 0)];

        LocalModel model = ModelKind.For(TestTables.Of([.. causes, effect]), RunContext.Default).Fit(8, [0, 1, 2, 3, 4, 5, 6, 7]);

        Assert.IsType(eachSuffices ? typeof(NoisyOrModel) : typeof(AdditiveModel), model);
        double[][] cases = [[0, 0, 0, 0, 0, 0, 0, 0], [1, 0, 0, 0, 0, 0, 0, 1], [0, 1, 1, 1, 0, 1, 0, 0]];
        Assert.All(cases, values => Assert.Equal(Chance(values), model.Predict(values)[1], 0.04));

        double Chance(double[] values)
        {
            double load = values.Select((value, place) => value * (place + 2) / 10).Sum();
            return eachSuffices ? 1 - (0.9 * Math.Exp(-load / 2)) : 1 / (1 + Math.Exp(2 - load));
        }
    }

    [Fact]
    public void A_cap_that_still_binds_is_named_and_leaves_nothing_firm_there()
    {
        // A sum of eight has too many levels for a compact model, and too many causes for a table.
        var table = new TestNumbers(20_000);
        double[][] parts = [.. Enumerable.Range(0, 8).Select(part => table.Add($"P{part}", _ => table.Coin(0.5)))];
        table.AddText("Sum", row => "abcdefghi"[(int)parts.Sum(part => part[row])].ToString());
        List<string> warnings = [];

        CausalGraph pag = Discovery.Learn(table.Import(), context: new() { OnWarning = warnings.Add });

        Assert.Contains(warnings, warning => warning.Contains("cap on the causes of", StringComparison.Ordinal) && warning.Contains("'Sum'", StringComparison.Ordinal));
        Assert.All(pag.Edges.Where(edge => edge.From == "Sum" || edge.To == "Sum"), edge => Assert.False(edge.IsFirm));
    }
}
