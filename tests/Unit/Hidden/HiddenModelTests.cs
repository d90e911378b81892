using System.Runtime.Intrinsics;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

public class HiddenModelTests
{
    [Fact]
    public void The_vectors_arithmetic_agrees_with_the_librarys()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 200; trial++)
        {
            float[] logs = [.. Enumerable.Range(0, ClassVector.Count).Select(_ => (float)(-20 * random.NextDouble()))];
            Vector256<float> chances = ClassVector.Chances(Vector256.Create(logs), ClassVector.First(ClassVector.Count));
            double logOfSum = Math.Log(logs.Sum(log => Math.Exp(log)));
            Assert.All(Enumerable.Range(0, logs.Length), lane => Assert.Equal(logs[lane] - logOfSum, ClassVector.Log(chances)[lane], 2e-4));
        }
    }

    [Fact]
    public void A_familys_cost_is_that_of_predicting_its_rows_one_by_one()
    {
        const double PriorOfCell = 2.0 / 9;
        int[][] columns = TestTables.Draw(TestGraphs.Parse("A-->B").Structure, 500, new(1));
        var counts = new double[3, 3];
        double expected = 0;
        foreach ((int a, int b) in columns[0].Zip(columns[1]))
        {
            expected -= Math.Log((counts[a, b] + PriorOfCell) / (counts[a, 0] + counts[a, 1] + counts[a, 2] + (3 * PriorOfCell)));
            counts[a, b]++;
        }

        Assert.Equal(expected, new ClassModel(TestTables.Of(columns), worth: 1, RunContext.Default).Of(1, [0]), 0.02);
    }

    // Both have six parameters, and either can give any covariances that three effects of one cause have.
    [Fact]
    public void A_factor_of_three_numbers_costs_what_their_three_edges_do()
    {
        var table = new TestNumbers(2000);
        double[] hidden = table.Hidden(_ => table.Normal());
        Array.ForEach(["A", "B", "C"], name => table.Add(name, row => hidden[row] + table.Normal()));
        CategoricalData data = table.Import();
        var model = new FactorModel(data, [true, true, true], worth: 1, RunContext.Default);
        Family[] families = [new(0, [3]), new(1, [3]), new(2, [3]), new(3, [])];

        HiddenFit fit = model.Start([0, 1, 2]).Refit(families, 100);

        Assert.Equal(model.OfSet([0, 1, 2]), families.Sum(family => fit.Of(family.Child, family.Parents)) - fit.Uncertainty, 0.05);
    }
}
