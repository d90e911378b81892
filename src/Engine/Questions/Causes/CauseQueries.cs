using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>Asks a graph what causes a variable.</summary>
public static class CauseQueries
{
    /// <summary>
    /// For each variable, its definite causes and then its possible ones, the strongest first. The graph's PAG decides, not its own arrows.
    /// A cause is definite only if the whole claim is firm, or the graph has no confidence at all.
    /// A firm hidden cause of a group counts as a variable, in place of the edges that it accounts for.
    /// </summary>
    /// <param name="graph">At any stage.</param>
    /// <param name="variables">Names, or patterns with * and ?.</param>
    /// <param name="includeConfounded">Also lists the variables that are tied to it by a bidirected edge, as no causes.</param>
    /// <param name="context">How the work runs and reports.</param>
    public static IReadOnlyList<PossibleCause> Of(CausalGraph graph, IEnumerable<string> variables, bool includeConfounded = false, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        context ??= RunContext.Default;
        string[] patterns = [.. variables];
        string[] asked = [.. patterns.SelectMany(pattern => Names.Match(graph.Variables, pattern).Named(graph.Variables)).Distinct()];
        CausalGraph pag = Discovery.ToPag(graph, context).Untangled();
        int[] effects = Array.ConvertAll(asked, pag.IndexOf);
        var finder = new CauseFinder(pag);
        var found = new List<PossibleCause>();
        var uncaused = new List<string>();
        foreach (int effect in effects.Select(effect => StandIn(pag, effect, context)).Distinct())
        {
            context.ThrowIfCancelled();
            List<PossibleCause> causes = [.. finder.CausesOf(effect), .. includeConfounded ? finder.Confounded(effect) : []];
            if (causes.Count == 0)
            {
                uncaused.Add(pag.Variables[effect]);
            }

            found.AddRange(causes.OrderBy(cause => cause.Kind).ThenByDescending(cause => cause.Strength).ThenBy(cause => cause.Edges.Count));
        }

        // Among the many variables of a pattern, some are bound to have no cause.
        bool isMissed = found.Count == 0 || uncaused.Intersect(patterns, StringComparer.OrdinalIgnoreCase).Any();
        Action<Message> say = isMissed ? context.Warn : context.Verbose;
        foreach (Message reason in NoAnswer.OfCauses(pag, uncaused))
        {
            say(reason);
        }

        if (found.Exists(cause => cause.Kind == CauseKind.Definite) && Doubts.IsUnmeasured(pag))
        {
            context.Warn(Doubts.Unmeasured);
        }

        return found.ToFixedList();
    }

    // A duplicate column has no edges of its own.
    private static int StandIn(CausalGraph pag, int variable, RunContext context)
    {
        string name = pag.Variables[variable];
        if (pag.Duplicates.FirstOrDefault(group => group.Skip(1).Contains(name)) is not [string first, ..])
        {
            return variable;
        }

        context.Warn($"'{name}' records the same thing as '{first}', which stands for it in this graph.");
        return pag.IndexOf(first);
    }
}
