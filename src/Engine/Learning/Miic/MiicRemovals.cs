using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Says why each pair that MIIC's graph lacks was removed from the complete graph.</summary>
internal static class MiicRemovals
{
    public static IReadOnlyList<GraphChange> List(
        MiicProblem problem, Constraints constraints, Pruning pruning, MixedGraph graph, IReadOnlyList<string> variables)
    {
        var changes = new List<GraphChange>();
        for (int x = 0; x < graph.Count; x++)
        {
            for (int y = x + 1; y < graph.Count; y++)
            {
                if (!graph.Adjacent(x, y))
                {
                    changes.Add(Explain(problem, constraints, x, y, pruning.SeparatingSet(x, y), variables));
                }
            }
        }

        return changes.AsReadOnly();
    }

    private static GraphChange Explain(MiicProblem problem, Constraints constraints, int x, int y, int[] given, IReadOnlyList<string> variables)
    {
        if (!constraints.AllowsLink(x, y))
        {
            return Removal("knowledge forbids the link");
        }

        if (given.Length == 0)
        {
            bool unseen = problem.Scores.CompleteIn([x, y]).Rows < RowScope.FewestRows;
            string reason = unseen ? "too few rows have both" : "they share no more information than chance gives";
            return Removal(reason) with { Score = problem.Pair(x, y) };
        }

        string[] names = Array.ConvertAll(given, node => variables[node]);
        double left = problem.Regularized(x, y, given);

        // The terms of the paper's equation 13: what each variable explains, given those taken in before it.
        List<Contribution> contributions = [.. given.Select((z, i) => new Contribution(names[i], problem.ThreePoint(x, y, z, given[..i])))];
        return Removal($"no information is left given {string.Join(", ", names)}") with
        {
            Score = left,
            Scores = new Dictionary<string, double> { ["Alone"] = problem.Pair(x, y), ["GivenSeparatingSet"] = left }.AsReadOnly(),
            SeparatingSet = Array.AsReadOnly(names),
            Contributions = contributions.AsReadOnly(),
        };

        GraphChange Removal(string reason) => new(GraphStage.Miic, variables[x], variables[y], "---", null, reason);
    }
}
