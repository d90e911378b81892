using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Benchmarks;

/// <summary>A Bayesian network. A cause is set by giving it a table in which one level is certain.</summary>
internal sealed class KnownNetwork(BayesianNetwork network) : KnownModel
{
    private const int RowsOfTruth = 200_000;

    private readonly Dictionary<(string Cause, string Level), Dictionary<(string, string), double>> _rates = [];

    public override CausalGraph Graph => network.Graph;

    public override CategoricalData Sample(int rows, int seed, IReadOnlyList<string> hidden) => network.Sample(rows, seed, hidden);

    public override double Truth(CausalEffect answer) => Rate(answer, answer.Cause, answer.Level);

    public override double AsThingsAre(CausalEffect answer) => Rate(answer, cause: "", level: "");

    private double Rate(CausalEffect answer, string cause, string level)
    {
        if (!_rates.TryGetValue((cause, level), out Dictionary<(string, string), double>? rates))
        {
            rates = RatesWith(cause, level);
            _rates[(cause, level)] = rates;
        }

        return rates.GetValueOrDefault((answer.Effect, answer.Outcome!));
    }

    private Dictionary<(string, string), double> RatesWith(string cause, string level)
    {
        NetworkNode Set(NetworkNode node) => new(node.Name, [.. node.Levels], [], [.. node.Levels.Select(own => own == level ? 1.0 : 0)]);

        var changed = new BayesianNetwork(network.Name, [.. network.Nodes.Select(node => node.Name == cause ? Set(node) : node)]);
        CategoricalData rows = changed.Sample(RowsOfTruth, seed: 0, context: RunContext.OneThread);
        return rows.Columns
            .SelectMany(column => column.Levels.Zip(CauseLevels.RowsOfLevels(column, rows.Weights), (own, count) => (Key: (column.Name, own), Rate: count / RowsOfTruth)))
            .ToDictionary(cell => cell.Key, cell => cell.Rate);
    }
}
