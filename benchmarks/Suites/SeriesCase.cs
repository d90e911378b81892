using System.Globalization;
using static CausalDiscovery.Suites.Columns;

namespace CausalDiscovery.Suites;

/// <summary>
/// Ten variables in steps of five minutes, named FAMILY-nROWS-sSEED, such as metrics-n5000-s1. There are twelve links, a quarter
/// of them within a step and the rest at lags 1 to 3. Every variable also follows its own last value, which is not listed as a link.
/// <list type="bullet">
/// <item>metrics: numbers with linear effects; some follow their last value very closely</item>
/// <item>curved: numbers with saturating, threshold and U-shaped effects, and long tails</item>
/// <item>states: categories that mostly stay as they are</item>
/// <item>seasonal: metrics, each with a cycle of its own and perhaps a trend</item>
/// <item>hosts: metrics from ten hosts with their own baselines; 3% of the rows are lost</item>
/// <item>unrelated: no links at all, but slow series, random walks, cycles and sticky states</item>
/// </list>
/// </summary>
public static class SeriesCase
{
    private const int Links = 12;
    private const int Variables = SeriesModel.Variables;

    private static readonly DateTime Start = new(2026, 3, 2);

    /// <summary>Writes NAME.csv and NAME.links.csv (cause, effect, lag). Gives their path without the ending.</summary>
    /// <param name="cycle">The steps of one cycle; a day by default.</param>
    public static string Write(string folder, string name, int cycle = 288)
    {
        var parts = new CaseName(name, @"(metrics|curved|states|seasonal|hosts|unrelated)-n\d+-s\d+", "metrics-n5000-s1");
        string family = parts.Family;
        var dice = new Dice(name);
        string[] hostCells = family == "hosts" ? Fill(10, host => $"web{host + 1:00},") : [""];
        int steps = parts.Rows / hostCells.Length;
        SeriesLink[] links = family == "unrelated" ? [] : RandomLinks(dice, hasFeedback: family == "states");
        var model = new SeriesModel(dice, links, family == "curved", family == "unrelated" ? [0.9, 0.99, 1] : [0.3, 0.6, 0.8, 0.9, 0.97]);
        string[] names = ShuffledNames(Variables, dice);
        int[] order = dice.Shuffled(Enumerable.Range(0, Variables));

        List<string> rows = [];
        foreach (string hostCell in hostCells)
        {
            string[][] cells = Cells();
            foreach (int step in Enumerable.Range(0, steps).Where(_ => family != "hosts" || !dice.Chance(0.03)))
            {
                string time = Start.AddMinutes(5 * step).ToString("s", CultureInfo.InvariantCulture);
                rows.Add($"{time}Z,{hostCell}{string.Join(',', order.Select(variable => cells[variable][step]))}");
            }
        }

        string header = (family == "hosts" ? "Time,Host," : "Time,") + string.Join(',', order.Select(variable => names[variable]));
        var files = new CaseFiles(folder, name);
        files.WriteLines(".csv", rows.Order(StringComparer.Ordinal).Prepend(header));
        files.WriteLines(".links.csv", links.Select(link => $"{names[link.Cause]},{names[link.Effect]},{link.Lag}").Prepend("cause,effect,lag"));
        return files.Stem;

        string[][] Cells() => family switch
        {
            "states" => SeriesModel.States(dice, links, steps),
            "curved" => Numbers((column, variable) => variable % 2 == 1 ? LongTailed(column) : column),
            "seasonal" => Numbers((column, _) => WithSeason(column, cycle, dice)),
            "hosts" => Numbers((column, _) => Shifted(column, 1.5 * dice.Normal())),
            "unrelated" => [.. Numbers((column, variable) => variable < 4 ? WithSeason(column, cycle, dice) : column)[..^3], .. SeriesModel.States(dice, [], steps)[..3]],
            _ => Numbers((column, _) => column),
        };

        string[][] Numbers(Func<double[], int, double[]> finish) => [.. model.Numbers(steps).Select(finish).Select(Text)];
    }

    // Links within a step go to higher numbers. Without feedback all do, which keeps sums bounded.
    private static SeriesLink[] RandomLinks(Dice dice, bool hasFeedback)
    {
        List<SeriesLink> links = [];
        while (links.Count < Links)
        {
            int lag = links.Count < Links / 4 ? 0 : 1 + dice.Below(SeriesModel.LongestLag);
            int[] pair = [dice.Below(Variables), dice.Below(Variables)];
            (int cause, int effect) = hasFeedback && lag > 0 ? (pair[0], pair[1]) : (pair.Min(), pair.Max());
            if (cause != effect && !links.Exists(link => link.Cause == cause && link.Effect == effect))
            {
                links.Add(new(cause, effect, lag));
            }
        }

        return [.. links];
    }

    private static double[] Shifted(double[] column, double baseline) => Array.ConvertAll(column, x => x + baseline);

    private static double[] WithSeason(double[] column, int cycle, Dice dice)
    {
        double size = dice.Between(1, 3);
        double phase = dice.Unit();
        double trend = dice.Weight(1, 4) * (dice.Chance(0.5) ? 1 : 0);
        return Fill(column.Length, step => column[step] + (size * Math.Sin(2 * Math.PI * (((double)step / cycle) + phase))) + (trend * step / column.Length));
    }
}
