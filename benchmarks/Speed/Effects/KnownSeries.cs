using System.Globalization;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Benchmarks;

/// <summary>Metrics with linear effects, memories and daily cycles, by the recipe of the series suite. All have mean 0, so the truth is a push followed without noise.</summary>
internal sealed class KnownSeries : KnownModel
{
    private const int Count = 10;
    private const int Links = 12;
    private const int WarmUp = 300;
    private const int Day = 288;

    private static readonly double[] Memories = [0.3, 0.6, 0.8, 0.9, 0.97];

    private readonly List<(int Cause, int Effect, int Lag, double Weight)> _links = [];
    private readonly double[] _memories;

    // What each variable's pushes are multiplied by, for a standard deviation of 1.
    private readonly double[] _scales = new double[Count];
    private readonly string _file;

    public KnownSeries(int seed, string scratchFolder)
    {
        var dice = new SeededRandom(seed);
        while (_links.Count < Links)
        {
            int cause = dice.Next(Count);
            int effect = dice.Next(Count);
            if (cause < effect && !_links.Exists(link => link.Cause == cause && link.Effect == effect))
            {
                _links.Add((cause, effect, _links.Count < Links / 4 ? 0 : 1 + dice.Next(3), (0.25 + (0.35 * dice.NextDouble())) * ((2 * dice.Next(2)) - 1)));
            }
        }

        _memories = [.. Enumerable.Range(0, Count).Select(_ => Memories[dice.Next(Memories.Length)])];
        var columns = new double[Count][];
        for (int node = 0; node < Count; node++)
        {
            _scales[node] = 1;
            double[] unscaled = Column(node, columns, 20_000, () => Normal(dice));
            _scales[node] = 1 / KnownNumbers.Spread(unscaled);
            columns[node] = Array.ConvertAll(unscaled, value => value * _scales[node]);
        }

        _file = Path.Combine(scratchFolder, $"effects-series-{seed}.csv");
        Graph = CausalGraph.Parse(_links.Select(link => $"V{link.Cause} --> V{link.Effect}{CausalEdge.LagSuffix(link.Lag)}"), Names);
    }

    public override CausalGraph Graph { get; }

    private static IEnumerable<string> Names => Enumerable.Range(0, Count).Select(node => $"V{node}");

    /// <summary>Nothing is hidden.</summary>
    public override CategoricalData Sample(int rows, int seed, IReadOnlyList<string> hidden)
    {
        var random = new SeededRandom(seed, stream: 1);
        var columns = new double[Count][];
        for (int node = 0; node < Count; node++)
        {
            columns[node] = Column(node, columns, WarmUp + rows, () => Normal(random));
        }

        double Cycle(int node, int step) => node % 2 == 0 ? 0 : Math.Sin(node + (2 * Math.PI * step / Day));
        string Cell(int node, int step) => (columns[node][WarmUp + step] + Cycle(node, step)).ToString("0.0000", CultureInfo.InvariantCulture);
        string Line(int step) => $"{new DateTime(2026, 3, 2).AddMinutes(5 * step):s},{string.Join(',', Enumerable.Range(0, Count).Select(node => Cell(node, step)))}";

        File.WriteAllLines(_file, Enumerable.Range(0, rows).Select(Line).Prepend($"Time,{string.Join(',', Names)}"));
        CategoricalData data = TableReader.Read(_file);
        File.Delete(_file);
        return TimeSeries.Of(data);
    }

    public override double Truth(CausalEffect answer)
    {
        int step = answer.Step!.Value;
        var columns = new double[Count][];
        for (int node = 0; node < Count; node++)
        {
            columns[node] = Column(node, columns, step + 1, () => 0, first: node == Graph.IndexOf(answer.Cause) ? answer.Value : null);
        }

        return columns[Graph.IndexOf(answer.Effect)][step];
    }

    public override double AsThingsAre(CausalEffect answer) => 0;

    private static double Normal(SeededRandom random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private double[] Column(int node, double[][] earlier, int steps, Func<double> noise, double? first = null)
    {
        var values = new double[steps];
        for (int step = 0; step < steps; step++)
        {
            double push = noise() + _links.Where(link => link.Effect == node && link.Lag <= step).Sum(link => link.Weight * earlier[link.Cause][step - link.Lag]);
            values[step] = step == 0 ? first ?? _scales[node] * push : (_memories[node] * values[step - 1]) + (_scales[node] * push);
        }

        return values;
    }
}
