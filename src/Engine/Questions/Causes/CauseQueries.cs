using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>Asks a graph what causes a variable.</summary>
public static class CauseQueries
{
    // Makes the shorter of two equally strong paths win, and stands for all the cost where there are no strengths.
    private const double CostOfAStep = 1e-9;

    /// <summary>For each variable, its definite causes and then its possible ones, the strongest first. The graph's PAG decides, not its own arrows.</summary>
    /// <param name="graph">At any stage.</param>
    /// <param name="variables">Names, or patterns with * and ?.</param>
    /// <param name="includeConfounded">Also lists the variables that are tied to it by a bidirected edge, as no causes.</param>
    /// <param name="context">How the work runs and reports.</param>
    public static IReadOnlyList<PossibleCause> Of(CausalGraph graph, IEnumerable<string> variables, bool includeConfounded = false, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        int[] effects = [.. variables.SelectMany(pattern => Names.Match(graph.Variables, pattern)).Distinct()];
        CausalGraph pag = Discovery.ToPag(graph, context);
        var paths = new CausalPaths(pag);
        CausalEdge[] edges = [.. paths.Steps.Select(step => pag.EdgeBetween(step.From, step.To)!)];
        var found = new List<PossibleCause>();
        foreach (int effect in effects)
        {
            context.ThrowIfCancelled();
            List<PossibleCause> causes = [.. CausesOf(pag, paths, edges, effect), .. includeConfounded ? Confounded(pag, effect) : []];
            if (causes.Count == 0)
            {
                context.Verbose($"No measured variable can be a cause of '{pag.Variables[effect]}'.");
            }

            found.AddRange(causes.OrderBy(cause => cause.Kind).ThenByDescending(cause => cause.Strength).ThenBy(cause => cause.Edges.Count));
        }

        return found.ToFixedList();
    }

    private static IEnumerable<PossibleCause> CausesOf(CausalGraph pag, CausalPaths paths, CausalEdge[] edges, int effect)
    {
        NodeSet definite = paths.Definite(effect);
        PathLink?[] possible = paths.Cheapest(effect, Cost), directed = paths.Cheapest(effect, Cost, certainOnly: true);
        for (int cause = 0; cause < possible.Length; cause++)
        {
            var path = new List<CausalEdge>();
            for (PathLink? link = directed[cause] ?? possible[cause]; link is not null; link = link.Rest)
            {
                path.Add(edges[link.Index]);
            }

            if (path.Count > 0)
            {
                (string a, string b) = (pag.Variables[cause], pag.Variables[effect]);
                string meaning =
                    directed[cause] is not null ? $"{a} is a cause of {b}"
                    : definite.Contains(cause) ? $"{a} is a cause of {b}, by this path or another: the data cannot say which"
                    : $"{a} may be a cause of {b}: the data cannot settle the circles on the path";
                yield return new(a, b, definite.Contains(cause) ? CauseKind.Definite : CauseKind.Possible, path, meaning)
                {
                    Strength = path.Aggregate((double?)1, (product, edge) => product * edge.Strength),
                };
            }
        }

        double Cost(int step) => CostOfAStep - Math.Log(Math.Max(edges[step].Strength ?? 1, double.Epsilon));
    }

    private static IEnumerable<PossibleCause> Confounded(CausalGraph pag, int effect) =>
        from other in pag.Structure.Spouses(effect)
        let edge = pag.EdgeBetween(other, effect)!
        let meaning = $"{pag.Variables[other]} is not a cause of {pag.Variables[effect]}: something hidden causes both"
        select new PossibleCause(pag.Variables[other], pag.Variables[effect], CauseKind.NotACause, [edge], meaning) { Strength = edge.Strength };
}
