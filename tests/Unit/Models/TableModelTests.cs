using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

public class TableModelTests
{
    [Fact]
    public void It_predicts_the_shares_that_made_the_rows()
    {
        // C copies A or B in 85% of the rows, and is else one of three levels at random.
        ModelKind models = ModelKind.For(TestTables.From("A-->C B-->C", rows: 60_000, missing: 0.1), RunContext.Default);

        LocalModel model = models.Fit(2, [0, 1]);

        Assert.Equal([0.05, 0.9, 0.05], model.Predict([1, 1]), (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Equal([0.475, 0.05, 0.475], model.Predict([0, 2]), (a, b) => Math.Abs(a - b) < 0.02);
    }

    [Fact]
    public void A_combination_that_never_occurs_gets_the_overall_shares_of_a_tallied_table()
    {
        ModelKind models = ModelKind.For(TestTables.Of([[0, 1], [0, 1], [0, 1]], weights: [5, 15]), RunContext.Default);

        Assert.Equal([0.25, 0.75], models.Fit(2, [0, 1]).Predict([0, 1]));
    }
}
