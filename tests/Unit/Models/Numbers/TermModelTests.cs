using CausalDiscovery.Models;

namespace CausalDiscovery.Tests;

/// <summary>Fitted models, against the functions that made the rows.</summary>
public class TermModelTests
{
    [Fact]
    public void A_number_is_predicted_in_its_own_units_from_curves_levels_and_products()
    {
        var table = new TestNumbers(8000);
        double[] a = table.Add("A", _ => 100 * table.Unit());
        double[] b = table.Add("B", _ => table.Coin(0.4));
        double[] c = table.Add("C", _ => 4 * table.Unit());
        table.Add("Y", row => table.Unit() < 0.1 ? double.NaN : Mean(a[row], b[row], c[row]) + (5 * table.Normal()));

        LocalModel model = ModelKind.For(table.Import(), RunContext.Default).Fit(3, [0, 1, 2]);

        foreach (double[] at in (double[][])[[10, 0, 1], [50, 1, 3], [79, 0, 2], [81, 0, 2], [95, 1, 0.5]])
        {
            Assert.Equal(Mean(at[0], at[1], at[2]), Assert.Single(model.Predict(at)), 2.0);
        }

        static double Mean(double a, double b, double c) => 1000 + (a > 80 ? 40 : 0) + (0.3 * a * b) + (10 * (c - 2) * (c - 2));
    }

    [Fact]
    public void A_category_gets_the_chances_that_made_it()
    {
        var table = new TestNumbers(20_000);
        double[] a = table.AddNormal("A");
        double[] b = table.AddNormal("B");
        table.AddText("Y", row =>
        {
            double[] chances = Chances(a[row], b[row]);
            double draw = table.Unit();
            return draw < chances[0] ? "a" : draw < chances[0] + chances[1] ? "b" : "c";
        });

        LocalModel model = ModelKind.For(table.Import(), RunContext.Default).Fit(2, [0, 1]);

        foreach (double[] at in (double[][])[[0, 0], [1, -1], [-1.5, 1], [0.5, 1.5]])
        {
            Assert.Equal(Chances(at[0], at[1]), model.Predict(at), (x, y) => Math.Abs(x - y) < 0.04);
        }

        static double[] Chances(double a, double b)
        {
            double[] odds = [1, Math.Exp(2 * a), Math.Exp(Math.Abs(b) - a - 1)];
            return Array.ConvertAll(odds, one => one / odds.Sum());
        }
    }

    [Fact]
    public void A_few_gross_outliers_do_not_bend_the_line()
    {
        var table = new TestNumbers(3000);
        double[] a = table.Hidden(_ => table.Normal());
        table.Add("A", row => row == 5 ? 1e9 : a[row]);
        table.Add("Y", row => row == 9 ? -1e9 : (2 * a[row]) + table.Normal());

        LocalModel model = ModelKind.For(table.Import(), RunContext.Default).Fit(1, [0]);

        Assert.Equal(2, model.Predict([1])[0], 0.25);
        Assert.Equal(-2, model.Predict([-1])[0], 0.25);
    }

    [Fact]
    public void Without_causes_it_predicts_the_mean_and_without_rows_it_stays_finite()
    {
        var table = new TestNumbers(400);
        double[] a = table.Add("A", row => row < 200 ? table.Normal() : double.NaN);
        table.Add("B", row => row < 200 ? double.NaN : table.Normal());
        table.Add("C", row => row < 200 ? double.NaN : table.Coin(0.5));
        ModelKind models = ModelKind.For(table.Import(), RunContext.Default);

        Assert.Equal(a[..200].Average(), models.Fit(0, []).Predict([])[0], 1e-9);
        Assert.True(double.IsFinite(models.Fit(1, [0]).Predict([1])[0]));
        Assert.Equal([0.5, 0.5], models.Fit(2, [0]).Predict([1]));
    }
}
