using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Says why each pair that MIIC's graph lacks was removed from the complete graph.</summary>
internal static class MiicRemovals
{
    /// <summary>In order of pair. There may be millions, so each is explained only when it is asked for.</summary>
    public static IReadOnlyList<GraphChange> List(
        MiicProblem problem, Constraints constraints, Pruning pruning, MixedGraph graph, IReadOnlyList<string> variables)
    {
        // For each variable, how many removals belong to those before it.
        var before = new int[graph.Count + 1];
        for (int x = 0; x < graph.Count; x++)
        {
            before[x + 1] = before[x] + (graph.Count - 1 - x) - graph.Links(x).Count(link => link.Node > x);
        }

        return new FixedList<GraphChange>(new OnDemandList<GraphChange>(before[^1], At));

        GraphChange At(int index)
        {
            int x = Array.FindLastIndex(before, first => first <= index);
            int y = x + 1 + (index - before[x]);

            // Each edge up to there moves it on by one.
            foreach (Link link in graph.Links(x))
            {
                y += link.Node > x && link.Node <= y ? 1 : 0;
            }

            return Explain(problem, constraints, x, y, pruning.SeparatingSet(x, y), variables);
        }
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
