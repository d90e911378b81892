using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

/// <summary>What was found of an incident, with the warnings that came with it.</summary>
internal sealed record TestIncident(IReadOnlyList<RootCause> Answers, List<string> Warnings)
{
    public string[] Names => [.. Answers.Select(answer => answer.Variable)];

    public RootCause this[string name] => Answers.Single(answer => answer.Variable == name);

    public static TestIncident Of(CategoricalData baseline, CategoricalData incident, RootCauseQuestion? question = null) =>
        Ask(context => RootCauseQueries.Find(baseline, incident, question, context));

    public static TestIncident Ask(Func<RunContext, IReadOnlyList<RootCause>> find)
    {
        List<string> warnings = [];
        return new(find(new() { OnWarning = warnings.Add }), warnings);
    }

    /// <summary>A question with a known map.</summary>
    public static RootCauseQuestion Given(params string[] edges) => new() { Graph = CausalGraph.Parse(edges) };

    /// <summary>A question with a graph that passes for learned, and so may be doubted.</summary>
    public static RootCauseQuestion Learned(string[] variables, params string[] edges) =>
        new() { Graph = GraphBuilder.FromEdges(variables, edges.Select(CausalEdge.Parse), GraphStage.Pag) };

    /// <summary>Load and Disk raise Latency, which raises Errors. Fan is apart. Each may get a push of its own.</summary>
    public static TestNumbers Service(int rows, int seed, double load = 0, double disk = 0, double latency = 0, double fan = 0)
    {
        var table = new TestNumbers(rows, seed);
        double[] loads = table.Add("Load", _ => load + table.Normal());
        double[] disks = table.Add("Disk", _ => disk + table.Normal());
        double[] latencies = table.Add("Latency", row => latency + (2 * loads[row]) + disks[row] + table.Normal());
        table.Add("Errors", row => (0.5 * latencies[row]) + table.Normal());
        table.Add("Fan", _ => fan + table.Normal());
        return table;
    }

    public void Warned(string part) => Assert.Contains(Warnings, warning => warning.Contains(part, StringComparison.Ordinal));
}
