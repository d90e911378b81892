using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>For every variable at once, those that may cause it and those that do, without the paths.</summary>
internal sealed record AllCauses(NodeSet[] Possible, NodeSet[] Definite)
{
    /// <summary>The graph's PAG decides, not its own arrows.</summary>
    public static AllCauses Of(CausalGraph graph, RunContext context)
    {
        var paths = new CausalPaths(Discovery.ToPag(graph, context with { OnWarning = null }));
        int count = graph.Variables.Count;
        var causes = new AllCauses(NodeSet.Many(count), new NodeSet[count]);
        context.For(count, Find, "Finding possible causes");
        return causes;

        void Find(int effect)
        {
            foreach (PathLink path in paths.Cheapest(effect, _ => 0).OfType<PathLink>())
            {
                causes.Possible[effect].Add(path.Step.From);
            }

            causes.Definite[effect] = paths.Definite(effect);
            causes.Definite[effect].IntersectWith(causes.Possible[effect]);
        }
    }
}
