using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;

/// <summary>A table from a random network of 25 variables, to which a group is added: the effects of a hidden cause, or a truly dense one.</summary>
public sealed class PlantedCauses
{
    private const int Others = 25;

    private readonly Random _random;
    private readonly int _rows;
    private readonly string _kind;
    private readonly List<Variable> _variables = new();

    /// <param name="kind">categories, numbers, curved (numbers with bent effects) or mixed.</param>
    private PlantedCauses(string kind, int rows, int seed)
    {
        _random = new Random(seed);
        _rows = rows;
        _kind = kind;
    }

    public string[] Members { get; private set; } = Array.Empty<string>();

    /// <summary>The hidden cause has up to two measured causes. A third of its effects have another cause, and others follow from them.</summary>
    public static PlantedCauses Hidden(string kind, int members, int rows, int seed)
    {
        var table = new PlantedCauses(kind, rows, seed);
        table.AddOthers(Others / 2);
        Variable[] earlier = table._variables.ToArray();
        Variable hidden = table.Draw("Hidden", table.Pick(earlier, table._random.Next(3)));
        table.AddGroup(members, _ => table.Pick(earlier, table._random.Next(3) == 0 ? 1 : 0).Append(hidden));
        return table;
    }

    /// <summary>Nothing is hidden. Each member causes all later ones.</summary>
    public static PlantedCauses Dense(string kind, int members, int rows, int seed)
    {
        var table = new PlantedCauses(kind, rows, seed);
        table.AddOthers(Others / 2);
        table.AddGroup(members, member => table._variables.TakeLast(member));
        return table;
    }

    public void Write(string path)
    {
        IEnumerable<string> lines = Enumerable.Range(0, _rows).Select(row => string.Join(',', _variables.Select(variable => variable.Text(row))));
        File.WriteAllLines(path, lines.Prepend(string.Join(',', _variables.Select(variable => variable.Name))));
    }

    private static double[] Standard(IEnumerable<double> values)
    {
        double[] all = values.ToArray();
        double mean = all.Average();
        double spread = Math.Sqrt(all.Average(value => (value - mean) * (value - mean)));
        return Array.ConvertAll(all, value => spread > 0 ? (value - mean) / spread : 0);
    }

    private void AddGroup(int members, Func<int, IEnumerable<Variable>> causesOf)
    {
        Members = Enumerable.Range(1, members).Select(member => $"M{member}").ToArray();
        for (int member = 0; member < members; member++)
        {
            _variables.Add(Draw(Members[member], causesOf(member).ToArray()));
        }

        AddOthers(Others - (Others / 2));
    }

    private void AddOthers(int count)
    {
        for (int added = 0; added < count; added++)
        {
            _variables.Add(Draw($"V{_variables.Count}", Pick(_variables, _random.Next(2) + _random.Next(2))));
        }
    }

    private Variable[] Pick(IEnumerable<Variable> from, int count) => from.OrderBy(_ => _random.Next()).Take(count).ToArray();

    private Variable Draw(string name, Variable[] causes)
    {
        if (_kind == "categories" || (_kind == "mixed" && _random.Next(2) == 0))
        {
            // The level with the highest pull plus Gumbel noise is a draw from a multinomial logit.
            int levels = _random.Next(2, 5);
            double gain = Between(1, 2);
            double[][] pulls = Enumerable.Range(0, levels).Select(level => level == 0 ? new double[_rows] : Signal(causes)).ToArray();
            double LevelOf(int row) => Enumerable.Range(0, levels).MaxBy(level => (gain * pulls[level][row]) - Math.Log(-Math.Log(Unit())));
            return new Variable(name, levels, Enumerable.Range(0, _rows).Select(LevelOf).ToArray());
        }

        double explained = Between(0.3, 0.8);
        return new Variable(name, 0, Standard(Signal(causes).Select(signal => (Math.Sqrt(explained) * signal) + (Math.Sqrt(1 - explained) * Normal()))));
    }

    // The sum of the causes' effects, each with a weight of either sign.
    private double[] Signal(Variable[] causes)
    {
        var sums = new double[_rows];
        foreach (Variable cause in causes)
        {
            double weight = Between(0.5, 1.5) * (_random.Next(2) == 0 ? 1 : -1);
            double[] effects = Standard(cause.Values.Select(ShapeFor(cause)));
            sums = sums.Zip(effects, (sum, effect) => sum + (weight * effect)).ToArray();
        }

        return Standard(sums);
    }

    private Func<double, double> ShapeFor(Variable cause)
    {
        if (cause.Levels > 0)
        {
            double[] effects = Enumerable.Range(0, cause.Levels).Select(level => level + Between(-0.3, 0.3)).OrderBy(_ => _random.Next()).ToArray();
            return level => effects[(int)level];
        }

        Func<double, double>[] shapes = { value => value, value => Math.Tanh(1.5 * value), value => Math.Max(0, value) };
        return shapes[_kind == "curved" ? _random.Next(shapes.Length) : 0];
    }

    private double Unit() => Math.Max(_random.NextDouble(), double.Epsilon);

    private double Between(double low, double high) => low + ((high - low) * Unit());

    private double Normal() => Math.Sqrt(-2 * Math.Log(Unit())) * Math.Cos(2 * Math.PI * Unit());

    /// <param name="Levels">0 for a number.</param>
    private sealed record Variable(string Name, int Levels, double[] Values)
    {
        public string Text(int row) => Levels > 0 ? "abcd".Substring((int)Values[row], 1) : Values[row].ToString("0.0000", CultureInfo.InvariantCulture);
    }
}
