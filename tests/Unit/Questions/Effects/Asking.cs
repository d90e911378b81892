using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

/// <summary>Short ways to ask about effects, and to check the answers against the truth.</summary>
internal static class Asking
{
    public static IReadOnlyList<CausalEffect> Ask(this CausalGraph graph, string causes, string effect, CategoricalData? data = null, List<string>? warnings = null) =>
        graph.Ask(new EffectQuestion(effect) { Causes = causes.Split(' ', StringSplitOptions.RemoveEmptyEntries) }, data, warnings);

    public static IReadOnlyList<CausalEffect> Ask(this CausalGraph graph, EffectQuestion question, CategoricalData? data = null, List<string>? warnings = null) =>
        EffectQueries.Measure(graph, question, data, new() { Threads = 1, OnWarning = warnings is null ? null : warnings.Add });

    /// <summary>The interval is no wider than this, and the estimate is within its width of the truth: about four standard errors.</summary>
    public static void IsNear(this CausalEffect answer, double truth, double widest)
    {
        double width = answer.Upper!.Value - answer.Lower!.Value;
        Assert.InRange(width, double.Epsilon, widest);
        Assert.InRange(answer.Estimate!.Value, truth - width, truth + width);
    }

    /// <summary>S makes D likelier, and raises Y from 0.2 to 0.7. D lowers Y by 0.15, so with D set Y is 0.45 or 0.3.</summary>
    public static TestNumbers Trial(int rows, int seed = 1, double blanks = 0)
    {
        var table = new TestNumbers(rows, seed);
        double[] severe = table.Hidden(_ => table.Coin(0.5));
        double[] drug = table.Add("D", row => table.Coin(0.15 + (0.7 * severe[row])));
        double[] died = table.Add("Y", row => table.Coin(0.2 + (0.5 * severe[row]) - (0.15 * drug[row])));
        table.Add("S", row => table.Unit() < blanks * died[row] ? double.NaN : severe[row]);
        return table;
    }
}
