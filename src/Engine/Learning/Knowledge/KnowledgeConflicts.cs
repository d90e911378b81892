using CausalDiscovery.Graphs;
using static System.FormattableString;

namespace CausalDiscovery.Learning;

/// <summary>Finds and names the statements that cannot hold together.</summary>
internal static class KnowledgeConflicts
{
    /// <summary>If this passes, the required edges alone are a graph that obeys every statement.</summary>
    public static void Check(Statements known)
    {
        for (int a = 0; a < known.Variables.Count; a++)
        {
            if (known.Contextual.Contains(a) && known.Consequences.Contains(a))
            {
                throw Conflict($"'{known.Variables[a]}' is both contextual and a consequence, so it could have no link at all. Drop one of the two, or leave the column out.");
            }

            if (known.Required.Links(a).Length > 0)
            {
                CheckChainsFrom(known, a);
            }
        }
    }

    public static CausalDiscoveryException TwoTiers(string name, int first, int second) =>
        Conflict(Invariant($"'{name}' is in tier {first + 1} and in tier {second + 1}. Keep it in one."));

    public static CausalDiscoveryException Cycle(Statements known, List<int> cycle) =>
        Conflict($"the required causes form the cycle {Text(known, cycle)}. Drop one of them.");

    // Breadth first, so that the shortest offending chain is the one named.
    private static void CheckChainsFrom(Statements known, int start)
    {
        Dictionary<int, int> before = [];
        var pending = new Queue<int>([start]);
        while (pending.TryDequeue(out int node))
        {
            foreach (int child in known.Required.Neighbours(node, link => link.IsChild))
            {
                if (child == start)
                {
                    throw Cycle(known, [.. ChainTo(node), start]);
                }

                if (!before.TryAdd(child, node))
                {
                    continue;
                }

                if (Objection(known, start, child, direct: node == start) is { } objection)
                {
                    throw Conflict($"{Text(known, ChainTo(child))} is required, but {objection}. Drop one of the two statements.");
                }

                pending.Enqueue(child);
            }
        }

        List<int> ChainTo(int end)
        {
            List<int> chain = [end];
            while (chain[^1] != start)
            {
                chain.Add(before[chain[^1]]);
            }

            chain.Reverse();
            return chain;
        }
    }

    private static string? Objection(Statements known, int cause, int effect, bool direct)
    {
        (string a, string b) = (known.Variables[cause], known.Variables[effect]);
        return known.Consequences.Contains(cause) ? $"'{a}' is a consequence, which causes nothing"
            : known.Contextual.Contains(effect) ? $"'{b}' is contextual, so nothing causes it"
            : known.Tier[cause] > known.Tier[effect] ? Invariant($"'{a}' is in tier {known.Tier[cause] + 1}, later than '{b}' in tier {known.Tier[effect] + 1}")
            : known.NoCause[cause].Contains(effect) ? $"'{a}' is forbidden to cause '{b}'"
            : direct && known.NoArc[cause].Contains(effect) ? $"'{a}' is forbidden to cause '{b}' directly"
            : direct && known.NoLink[cause].Contains(effect) ? $"any edge between '{a}' and '{b}' is forbidden"
            : null;
    }

    private static string Text(Statements known, List<int> chain) => string.Join(" --> ", chain.Select(node => known.Variables[node]));

    private static CausalDiscoveryException Conflict(string what) => new("ContradictoryKnowledge", FaultKind.InvalidArgument, $"The knowledge contradicts itself: {what}");
}
