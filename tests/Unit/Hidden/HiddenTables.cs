using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

/// <summary>Tables in which something unmeasured drives a group.</summary>
internal static class HiddenTables
{
    public static readonly string[] Symptoms = ["S1", "S2", "S3", "S4", "S5", "S6"];

    private static readonly Lazy<CausalGraph> LearnedSwitch = new(() => Discovery.Learn(Switch(out _).Import()));

    /// <summary>The graph of <see cref="Switch"/> with its defaults.</summary>
    public static CausalGraph SwitchGraph => LearnedSwitch.Value;

    /// <summary>A switch fails in 30% of rows and makes the symptoms bad. Err follows from S1 and Deploy.</summary>
    public static TestNumbers Switch(out double[] failing, int rows = 2000, string[]? symptoms = null, double blanks = 0)
    {
        var table = new TestNumbers(rows);
        failing = table.Hidden(_ => table.Coin(0.3));
        double[] first = AddSymptoms(table, failing, symptoms ?? Symptoms, blanks)[0];
        double[] deploy = table.Add("Deploy", _ => table.Coin(0.3));
        table.Add("Err", row => table.Coin(0.05 + (0.45 * first[row]) + (0.4 * deploy[row])));
        return table;
    }

    public static double[][] AddSymptoms(TestNumbers table, double[] failing, string[] names, double blanks = 0) => Array.ConvertAll(names, name =>
    {
        double[] isBad = table.Hidden(row => table.Coin(failing[row] == 1 ? 0.8 : 0.12));
        table.AddText(name, row => table.Unit() < blanks ? "" : isBad[row] == 1 ? "bad" : "ok");
        return isBad;
    });

    /// <summary>A quantity raises four numbers and lowers a fifth. Own is a further cause of the first.</summary>
    public static TestNumbers Factor(out double[] factor)
    {
        var table = new TestNumbers(2000);
        double[] hidden = factor = table.Hidden(_ => table.Normal());
        double[] own = table.AddNormal("Own");
        table.Add("N1", row => hidden[row] + own[row] + (0.7 * table.Normal()));
        table.Add("N2", row => Math.Exp(hidden[row] + (0.7 * table.Normal())));
        table.Add("N3", row => hidden[row] + table.Normal());
        table.Add("N4", row => hidden[row] + (0.5 * table.Normal()));
        table.Add("N5", row => -hidden[row] + (0.8 * table.Normal()));
        return table;
    }

    public static string[] Cells(this CategoricalData data, string name)
    {
        CategoricalColumn column = data.Columns.Single(column => column.Name == name);
        return [.. Enumerable.Range(0, data.StoredRowCount).Select(row => column.Levels[column.Codes[row]])];
    }
}
