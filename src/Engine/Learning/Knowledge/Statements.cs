using System.IO.Enumeration;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>What knowledge states, with numbered variables in place of its names and patterns. Nothing is inferred here.</summary>
internal sealed class Statements
{
    private const string TheRest = "*";

    // The tables below grow with the square of this.
    private const int MostNamesWithoutData = 5000;

    private readonly Dictionary<string, int[]> _matches = [];
    private readonly Func<string, int[]> _match;

    private Statements(CausalKnowledge knowledge, IReadOnlyList<string> variables, Func<string, int[]> match, bool allVariables)
    {
        int count = variables.Count;
        (Variables, _match, Tier, Required) = (variables, match, new int?[count], new(count));
        (Contextual, Consequences) = (SetOf(knowledge.Contextual), SetOf(knowledge.Consequences));
        (NoCause, NoArc, NoLink) = (Table(knowledge.ForbiddenCauses), Table(knowledge.ForbiddenDirectCauses), Table(knowledge.ForbiddenEdges));
        NodeSet[] required = Table(knowledge.RequiredCauses);
        for (int a = 0; a < count; a++)
        {
            foreach (int b in NoLink[a])
            {
                NoLink[b].Add(a);
            }

            foreach (int b in required[a])
            {
                Required.Set(required[b].Contains(a) ? throw KnowledgeConflicts.Cycle(this, [a, b, a]) : Edge.Directed(a, b));
            }
        }

        foreach (VariablePair pair in knowledge.RequiredCauses)
        {
            if (Match(pair.From) is [int from] && Match(pair.To) is [int to] && from == to && (allVariables || !pair.From.AsSpan().ContainsAny('*', '?')))
            {
                throw KnowledgeConflicts.Cycle(this, [from, to]);
            }
        }

        PlaceInTiers(knowledge.Tiers, allVariables);
        KnowledgeConflicts.Check(this);
    }

    public IReadOnlyList<string> Variables { get; }

    public int?[] Tier { get; }

    public NodeSet Contextual { get; }

    public NodeSet Consequences { get; }

    /// <summary>By cause, the effects of the forbidden causes.</summary>
    public NodeSet[] NoCause { get; }

    public NodeSet[] NoArc { get; }

    public NodeSet[] NoLink { get; }

    public MixedGraph Required { get; }

    /// <summary>Throws at an unknown name or a contradiction.</summary>
    public static Statements Of(CausalKnowledge knowledge, IReadOnlyList<string> variables) =>
        new(knowledge, variables, pattern => Names.Match(variables, pattern), allVariables: true);

    /// <summary>Throws at the contradictions that hold whatever the table. Each pattern stands for a variable of its own, and for the names that it matches.</summary>
    public static CausalKnowledge Checked(CausalKnowledge knowledge)
    {
        string[] names = [.. knowledge.Mentions().Distinct().OrderBy(name => name.Contains('*', StringComparison.Ordinal)).ThenBy(name => name, StringComparer.Ordinal)];
        if (names.Length <= MostNamesWithoutData)
        {
            _ = new Statements(knowledge, names, Matches, allVariables: false);
        }

        return knowledge;

        // A question mark often ends a real name, so only a table can tell whether it is a wildcard.
        int[] Matches(string pattern) => pattern.Contains('*', StringComparison.Ordinal) && !pattern.AsSpan().ContainsAny('?', '\\')
            ? [.. Enumerable.Range(0, names.Length).Where(i => FileSystemName.MatchesSimpleExpression(pattern, names[i]))]
            : [Array.IndexOf(names, pattern)];
    }

    public bool ForbidsCause(int a, int b) => a != b && (Consequences.Contains(a) || Contextual.Contains(b) || Tier[a] > Tier[b] || NoCause[a].Contains(b));

    private int[] Match(string pattern) => _matches.TryGetValue(pattern, out int[]? known) ? known : _matches[pattern] = _match(pattern);

    private NodeSet SetOf(IEnumerable<string> patterns)
    {
        var set = new NodeSet(Variables.Count);
        foreach (int node in patterns.SelectMany(Match))
        {
            set.Add(node);
        }

        return set;
    }

    private NodeSet[] Table(IReadOnlyList<VariablePair> pairs)
    {
        NodeSet[] table = NodeSet.Many(Variables.Count);
        foreach (VariablePair pair in pairs)
        {
            (int[] causes, int[] effects) = (Match(pair.From), Match(pair.To));
            foreach (int a in causes)
            {
                foreach (int b in effects)
                {
                    table[a].Add(b);
                }

                table[a].Remove(a);
            }
        }

        return table;
    }

    private void PlaceInTiers(IReadOnlyList<IReadOnlyList<string>> tiers, bool allVariables)
    {
        int? rest = null;
        for (int tier = 0; tier < tiers.Count; tier++)
        {
            if (tiers[tier].Contains(TheRest))
            {
                rest = rest is { } earlier ? throw KnowledgeConflicts.TwoTiers(TheRest, earlier, tier) : tier;
            }

            foreach (int node in tiers[tier].Where(pattern => pattern != TheRest).SelectMany(Match))
            {
                Tier[node] = Tier[node] is { } earlier && earlier != tier ? throw KnowledgeConflicts.TwoTiers(Variables[node], earlier, tier) : tier;
            }
        }

        for (int node = 0; allVariables && node < Tier.Length; node++)
        {
            Tier[node] ??= rest;
        }
    }
}
