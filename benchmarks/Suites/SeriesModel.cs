using static CausalDiscovery.Suites.Columns;

namespace CausalDiscovery.Suites;

/// <summary>Ten variables that follow their own last value and their links, as numbers or as states.</summary>
internal sealed class SeriesModel
{
    public const int Variables = 10;
    public const int LongestLag = 3;

    private const int WarmUp = 200;

    private readonly Dice _dice;
    private readonly double[] _memory;
    private readonly (SeriesLink Link, double Weight, Func<double, double> Shape)[] _effects;

    /// <param name="memories">Each variable keeps one of these shares of its last value.</param>
    public SeriesModel(Dice dice, SeriesLink[] links, bool isCurved, double[] memories)
    {
        _dice = dice;
        _memory = Fill(Variables, _ => dice.Pick(memories));
        _effects = Array.ConvertAll(links, link => (link, (isCurved ? 2 : 1) * dice.Weight(0.25, 0.6), dice.Pick(isCurved ? Curved : Straight)));
    }

    /// <summary>Columns of categories that mostly stay as they are. Each level of a cause favours one level of its effect.</summary>
    public static string[][] States(Dice dice, SeriesLink[] links, int steps)
    {
        int[] levels = Fill(Variables, _ => 2 + dice.Below(3));
        double[] stay = Fill(Variables, _ => dice.Between(1.5, 4));
        double[][] favours = Array.ConvertAll(links, link => dice.Shuffled(Fill(levels[link.Effect], level => level == 0 ? 1.5 : 0)));
        int[][] rows = Fill(LongestLag + WarmUp + steps, _ => new int[Variables]);
        for (int step = LongestLag; step < rows.Length; step++)
        {
            for (int variable = 0; variable < Variables; variable++)
            {
                rows[step][variable] = NextState(step, variable);
            }
        }

        return Fill(Variables, variable => Letters(rows[^steps..].Select(row => row[variable])));

        int NextState(int step, int variable)
        {
            double[] pulls = Fill(levels[variable], level => (level == rows[step - 1][variable] ? stay[variable] : 0) + dice.Gumbel());
            foreach ((SeriesLink link, double[] favour) in links.Zip(favours).Where(pair => pair.First.Effect == variable))
            {
                int shift = rows[step - link.Lag][link.Cause];
                pulls = Fill(pulls.Length, level => pulls[level] + favour[(level + shift) % favour.Length]);
            }

            return Strongest(pulls);
        }
    }

    /// <summary>Standardised columns of numbers. Every cause must have a lower number than its effect.</summary>
    public double[][] Numbers(int steps)
    {
        List<double[]> columns = [];
        for (int variable = 0; variable < Variables; variable++)
        {
            double[] values = Fill(WarmUp + steps, _ => _dice.Normal());
            foreach ((SeriesLink link, double weight, Func<double, double> shape) in _effects.Where(effect => effect.Link.Effect == variable))
            {
                for (int step = link.Lag; step < values.Length; step++)
                {
                    values[step] += weight * shape(columns[link.Cause][step - link.Lag]);
                }
            }

            for (int step = 1; step < values.Length; step++)
            {
                values[step] += _memory[variable] * values[step - 1];
            }

            columns.Add(Standard(values));
        }

        return [.. columns.Select(column => column[WarmUp..])];
    }
}

internal readonly record struct SeriesLink(int Cause, int Effect, int Lag);
