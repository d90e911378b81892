using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Graphs;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Benchmarks;

/// <summary>A model drawn by the recipe of the numeric suite, whose own files do not keep their models. Variables are numbered causes first.</summary>
internal sealed class KnownNumbers : KnownModel
{
    private const int Count = 20;
    private const int Edges = 30;
    private const int MostCauses = 4;
    private const int RowsOfTruth = 100_000;
    private const string LevelNames = "abcd";

    private readonly MixedGraph _dag = new(Count);
    private readonly NumberMechanism[] _mechanisms = new NumberMechanism[Count];
    private readonly string[] _names = [.. Enumerable.Range(1, Count).Select(number => $"V{number}")];
    private readonly string _file;
    private readonly double[][][] _noise;
    private readonly double[][] _asThingsAre;

    public KnownNumbers(string family, int seed, string scratchFolder)
    {
        var dice = new SeededRandom((1000 * seed) + family.Sum(letter => letter));
        dice.Shuffle<string>(_names);
        while (_dag.Edges().Count < Edges)
        {
            int cause = dice.Next(Count);
            int effect = dice.Next(Count);
            if (cause < effect && _dag.Parents(effect).Length < MostCauses)
            {
                _dag.Set(Edge.Directed(cause, effect));
            }
        }

        for (int node = 0; node < Count; node++)
        {
            _mechanisms[node] = new(family, Array.ConvertAll(_dag.Parents(node), cause => _mechanisms[cause]), dice);
        }

        _file = Path.Combine(scratchFolder, $"effects-{family}-{seed}.csv");
        _noise = Noise(RowsOfTruth, dice);
        _asThingsAre = Filled(new double[Count][], _noise, Count - 1);
        Graph = CausalGraph.Parse(_dag.Edges().Select(edge => $"{_names[edge.A]} --> {_names[edge.B]}"), _names);
    }

    public override CausalGraph Graph { get; }

    public static double Spread(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
    }

    public override CategoricalData Sample(int rows, int seed, IReadOnlyList<string> hidden)
    {
        double[][] values = Filled(new double[Count][], Noise(rows, new(seed)), Count - 1);
        int[] shown = [.. Enumerable.Range(0, Count).Where(node => !hidden.Contains(_names[node]))];
        IEnumerable<string> lines = Enumerable.Range(0, rows).Select(row => string.Join(',', shown.Select(node => Cell(node, values[node][row]))));
        File.WriteAllLines(_file, lines.Prepend(string.Join(',', shown.Select(node => _names[node]))));
        CategoricalData data = TableReader.Read(_file);
        File.Delete(_file);
        return data;
    }

    public override double Truth(CausalEffect answer)
    {
        int cause = Array.IndexOf(_names, answer.Cause);
        int effect = Array.IndexOf(_names, answer.Effect);
        NodeSet changed = _dag.Descendants(cause);
        changed.IntersectWith(_dag.Ancestors(effect));
        double[]?[] values = [.. _asThingsAre.Select((column, node) => changed.Contains(node) ? null : column)];
        values[cause] = [.. Enumerable.Repeat(answer.Value is { } number ? _mechanisms[cause].FromShown(number) : Position(answer.Level), RowsOfTruth)];
        return Mean(answer, Filled(values, _noise, effect));
    }

    public override double AsThingsAre(CausalEffect answer) => Mean(answer, _asThingsAre);

    public override double Unit(string variable)
    {
        int node = Array.IndexOf(_names, variable);
        return _mechanisms[node].Levels > 0 ? 1 : Spread(Array.ConvertAll(_asThingsAre[node], _mechanisms[node].Shown));
    }

    private static int Position(string level) => LevelNames.IndexOf(level, StringComparison.Ordinal);

    private double Mean(CausalEffect answer, double[][] values)
    {
        int effect = Array.IndexOf(_names, answer.Effect);
        int? outcome = answer.Outcome is null ? null : Position(answer.Outcome);
        return values[effect].Average(value => outcome is null ? _mechanisms[effect].Shown(value) : value == outcome ? 1 : 0);
    }

    private string Cell(int node, double value) =>
        _mechanisms[node].Levels > 0 ? LevelNames[(int)value].ToString() : _mechanisms[node].Shown(value).ToString("0.0000", CultureInfo.InvariantCulture);

    private double[][][] Noise(int rows, SeededRandom random) => Array.ConvertAll(_mechanisms, mechanism => mechanism.Noise(rows, random));

    // Works out the columns that are null, up to the last one that is wanted.
    private double[][] Filled(double[]?[] values, double[][][] noise, int last)
    {
        for (int node = 0; node <= last; node++)
        {
            values[node] ??= _mechanisms[node].Values(Array.ConvertAll(_dag.Parents(node), cause => values[cause]!), noise[node]);
        }

        return values!;
    }
}
