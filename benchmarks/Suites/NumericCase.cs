using static CausalDiscovery.Suites.Columns;

namespace CausalDiscovery.Suites;

/// <summary>
/// A table with columns of numbers, named FAMILY-hHIDDEN-nROWS-sSEED[-pVARIABLES], such as curved-h10-n5000-s1.
/// Its random graph has 20 variables unless the name says otherwise, and half as many edges again.
/// <list type="bullet">
/// <item>linear: sums of parents, with normal noise</item>
/// <item>tight: the same with little noise, as between related metrics</item>
/// <item>skewed: the same with lopsided noise; columns have long tails, or are half zeros</item>
/// <item>curved: effects that saturate, start at a threshold or are U-shaped; some pairs multiply</item>
/// <item>mixed: half of the columns are categories; numbers have long tails and monotone effects</item>
/// </list>
/// </summary>
public sealed class NumericCase
{
    private const int MostParents = 4;
    private const int FewestVariables = 4;

    private readonly Dice _dice;
    private readonly string _family;
    private readonly int _rows;

    private NumericCase(Dice dice, CaseName name)
    {
        _dice = dice;
        _family = name.Family;
        _rows = name.Rows;
    }

    /// <summary>Writes NAME.csv, NAME.truth.txt (the true PAG) and NAME.dag.txt (with the hidden variables). Gives their path without the ending.</summary>
    public static string Write(string folder, string name)
    {
        var parts = new CaseName(name, @"(linear|tight|skewed|curved|mixed)-h\d+-n\d+-s\d+(-p\d+)?", "curved-h10-n5000-s1");
        int count = parts.Number('p', usual: 20);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, FewestVariables, "variables");
        var dice = new Dice(name);
        List<int>[] parents = RandomParents(dice, count);
        string[] names = ShuffledNames(count, dice);

        var model = new NumericCase(dice, parts);
        List<Variable> variables = [];
        foreach (List<int> own in parents)
        {
            variables.Add(model.Draw([.. own.Select(parent => variables[parent])]));
        }

        string[] order = dice.Shuffled(names);
        string[] hidden = parts.HiddenAmong(order);
        string[] observed = order[hidden.Length..];
        CausalGraph dag = CausalGraph.Parse(parents.SelectMany((own, child) => own.Select(parent => $"{names[parent]} --> {names[child]}")), names);
        var files = new CaseFiles(folder, name);
        files.WriteGraph(".dag.txt", dag, order);
        files.WriteTruePag(dag, hidden, observed);
        files.WriteTable(".csv", observed, names.Zip(variables).ToDictionary(named => named.First, named => named.Second.Cells));
        return files.Stem;
    }

    // Parents have lower numbers than their children.
    private static List<int>[] RandomParents(Dice dice, int count)
    {
        List<int>[] parents = Fill(count, _ => new List<int>());
        while (parents.Sum(own => own.Count) < count * 3 / 2)
        {
            int[] pair = [dice.Below(count), dice.Below(count)];
            (int cause, int effect) = (pair.Min(), pair.Max());
            if (cause != effect && !parents[effect].Contains(cause) && parents[effect].Count < MostParents)
            {
                parents[effect].Add(cause);
            }
        }

        return parents;
    }

    private Variable Draw(Variable[] causes) => _family == "mixed" && _dice.Chance(0.5) ? DrawCategories(causes) : DrawNumbers(causes);

    private Variable DrawCategories(Variable[] causes)
    {
        int levels = 2 + _dice.Below(3);
        double gain = _dice.Between(1, 2);
        double[][] pulls = Fill(levels, level => level == 0 ? new double[_rows] : Signal(causes));
        int[] codes = Fill(_rows, row => Strongest(Array.ConvertAll(pulls, pull => (gain * pull[row]) + _dice.Gumbel())));
        return new(Array.ConvertAll(codes, code => (double)code), levels, Letters(codes));
    }

    private Variable DrawNumbers(Variable[] causes)
    {
        double explained = _family == "tight" ? _dice.Between(0.85, 0.97) : _dice.Between(0.4, 0.85);
        Func<double> noise = _family == "skewed" ? _dice.Lopsided : _dice.Normal;
        double[] column = Standard(Signal(causes).Select(x => (Math.Sqrt(explained) * x) + (Math.Sqrt(1 - explained) * noise())));

        double look = _family is "skewed" or "mixed" ? _dice.Unit() : 1;
        bool isHalfZeros = _family == "skewed" && look < 0.2;
        bool hasLongTail = look is >= 0.2 and < 0.7;
        column = isHalfZeros ? Array.ConvertAll(column, x => Math.Max(0, x)) : column;
        return new(Standard(column), Levels: 0, Text(hasLongTail ? LongTailed(column) : column));
    }

    // The joint effect of the causes, standardised.
    private double[] Signal(Variable[] causes)
    {
        List<double[]> terms = [.. causes.Select(Term)];
        if (_family == "curved" && terms.Count > 1 && _dice.Chance(0.3))
        {
            terms.Add(Standard(terms[0].Zip(terms[1], (first, second) => Math.Tanh(first) * Math.Tanh(second))));
        }

        double[] weights = Fill(terms.Count, _ => _dice.Weight(0.5, 1.5));
        return Standard(Fill(_rows, row => terms.Select((term, index) => weights[index] * term[row]).Sum()));
    }

    private double[] Term(Variable cause)
    {
        if (cause.Levels == 0)
        {
            return Standard(cause.Values.Select(_dice.Pick(_family switch { "curved" => Curved, "mixed" => Monotone, _ => Straight })));
        }

        double[] effects = _dice.Shuffled(Fill(cause.Levels, level => level + _dice.Between(-0.3, 0.3)));
        return Standard(cause.Values.Select(code => effects[(int)code]));
    }

    /// <param name="Values">What its effects see: standardised numbers, or the codes of its levels.</param>
    /// <param name="Levels">0 for numbers.</param>
    /// <param name="Cells">What the table shows.</param>
    private sealed record Variable(double[] Values, int Levels, string[] Cells);
}
