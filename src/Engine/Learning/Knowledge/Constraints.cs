using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Knowledge about numbered variables, in the form that the stages ask it.</summary>
internal sealed class Constraints
{
    private readonly NodeSet[] _noLink, _noArc, _noEffects;
    private readonly NodeSet _contextual;
    private readonly bool _limitsAncestry;

    private Constraints(CausalKnowledge? knowledge, IReadOnlyList<string> variables)
    {
        int count = variables.Count;
        (_noLink, _noArc, _noEffects, _contextual) = (NodeSet.Many(count), NodeSet.Many(count), NodeSet.Many(count), new(count));
        (Required, Tier, IsEmpty) = (new(count), new int?[count], knowledge is null);
        if (knowledge is null)
        {
            return;
        }

        for (int tier = 0; tier < knowledge.Tiers.Count; tier++)
        {
            foreach (int node in Match(knowledge.Tiers[tier]))
            {
                Tier[node] = tier;
            }
        }

        Array.ForEach(Match(knowledge.Contextual), node => _contextual.Add(node));
        int[] consequences = Match(knowledge.Consequences);
        for (int a = 0; a < count; a++)
        {
            bool causesNothing = consequences.Contains(a);
            for (int b = 0; b < count; b++)
            {
                if (a != b && (causesNothing || _contextual.Contains(b) || Tier[a] > Tier[b]))
                {
                    _noEffects[a].Add(b);
                }
            }
        }

        ForEach(knowledge.ForbiddenCauses, (a, b) => _noEffects[a].Add(b));
        ForEach(knowledge.ForbiddenDirectCauses, (a, b) => _noArc[a].Add(b));
        ForEach(knowledge.ForbiddenEdges, (a, b) => _ = _noLink[a].Add(b) | _noLink[b].Add(a));
        ForEach(knowledge.RequiredCauses, (a, b) => Required.Set(Edge.Directed(a, b)));
        _limitsAncestry = knowledge.Tiers.Count > 1 || knowledge.ForbiddenCauses.Count > 0;

        int[] Match(IEnumerable<string> patterns) => [.. patterns.SelectMany(pattern => Names.Match(variables, pattern))];

        void ForEach(IEnumerable<VariablePair> pairs, Action<int, int> apply)
        {
            foreach (VariablePair pair in pairs)
            {
                int[] effects = Match([pair.To]);
                foreach (int a in Match([pair.From]))
                {
                    Array.ForEach(Array.FindAll(effects, b => a != b), b => apply(a, b));
                }
            }
        }
    }

    public bool IsEmpty { get; }

    /// <summary>The directed edges that every graph must have.</summary>
    public MixedGraph Required { get; }

    /// <summary>Each variable's tier, if it has one.</summary>
    public int?[] Tier { get; }

    public static Constraints Of(CausalKnowledge? knowledge, IReadOnlyList<string> variables) => new(knowledge, variables);

    /// <summary>A may not be an ancestor of b.</summary>
    public bool ForbidsCause(int a, int b) => _noEffects[a].Contains(b);

    public bool AllowsArc(int from, int to) =>
        IsEmpty || !(_noLink[from].Contains(to) || _noArc[from].Contains(to) || ForbidsCause(from, to) || Required.IsParent(to, from));

    public bool AllowsHiddenCause(int a, int b) =>
        IsEmpty || !(_noLink[a].Contains(b) || _contextual.Contains(a) || _contextual.Contains(b) || Required.Adjacent(a, b));

    /// <summary>Some type of edge may join the pair.</summary>
    public bool AllowsLink(int a, int b) => AllowsArc(a, b) || AllowsArc(b, a) || AllowsHiddenCause(a, b);

    /// <summary>The mark that knowledge fixes at <paramref name="node"/> on an edge with <paramref name="other"/>, or None.</summary>
    public EdgeMark KnownMark(int node, int other) =>
        !AllowsArc(node, other) ? EdgeMark.Arrow : AllowsArc(other, node) || AllowsHiddenCause(node, other) ? EdgeMark.None : EdgeMark.Tail;

    /// <summary>Whether this directed, bidirected or absent edge is allowed, whatever the rest of the graph.</summary>
    public bool Allows(Edge edge) =>
        edge.IsAbsent ? !Required.Adjacent(edge.A, edge.B)
        : edge.IsBidirected ? AllowsHiddenCause(edge.A, edge.B)
        : AllowsArc(edge.Normalized.A, edge.Normalized.B);

    /// <summary>Whether an ancestral graph that obeys the knowledge is still both when this edge replaces its pair's.</summary>
    public bool Admits(MixedGraph graph, Edge edge) =>
        Allows(edge) && graph.StaysAncestralWith(edge) && !(_limitsAncestry && edge.IsDirected && MakesForbiddenChain(graph, edge.Normalized));

    private bool MakesForbiddenChain(MixedGraph graph, Edge arc)
    {
        NodeSet effects = Ancestry.Reach(graph, [arc.B], EdgeMark.Tail, EdgeMark.Arrow, arc);
        foreach (int cause in Ancestry.Reach(graph, [arc.A], EdgeMark.Arrow, EdgeMark.Tail, arc))
        {
            if (_noEffects[cause].Overlaps(effects))
            {
                return true;
            }
        }

        return false;
    }
}
