using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>For every variable at once, those that may cause it and those that do, without the paths.</summary>
internal sealed record AllCauses(NodeSet[] Possible, NodeSet[] Definite)
{
    /// <summary>The graph's PAG decides, not its own arrows.</summary>
    public static AllCauses Of(CausalGraph graph, RunContext context)
    {
        var finder = new CauseFinder(Discovery.ToPag(graph, context with { OnWarning = null }));
        int count = graph.Variables.Count;
        var causes = new AllCauses(NodeSet.Many(count), NodeSet.Many(count));
        context.For(count, Find, "Finding possible causes");
        return causes;

        void Find(int effect)
        {
            CauseFinder.Finding?[] findings = finder.Find(effect);
            for (int cause = 0; cause < count; cause++)
            {
                if (findings[cause] is not null)
                {
                    causes.Possible[effect].Add(cause);
                }

                if (findings[cause] is { IsDefinite: true })
                {
                    causes.Definite[effect].Add(cause);
                }
            }
        }
    }
}
