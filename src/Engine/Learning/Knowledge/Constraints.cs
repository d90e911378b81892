using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Knowledge about numbered variables, in the form that the stages ask it. It never changes, so threads may share it.</summary>
internal sealed class Constraints
{
    // Every stage of every replicate asks for the same knowledge over the same variables.
    private static readonly ConditionalWeakTable<CausalKnowledge, Constraints> Latest = [];

    private readonly IReadOnlyList<string> _variables;
    private readonly NodeSet[] _noLink = [], _noArc = [], _noEffects = [], _requiredAncestors = [];
    private readonly NodeSet _contextual;
    private readonly bool _limitsAncestry;

    private Constraints(CausalKnowledge? knowledge, IReadOnlyList<string> variables)
    {
        (_variables, WithoutRequirements) = (variables, knowledge);
        if (knowledge is null || knowledge.IsBlank())
        {
            (Required, Tier, IsEmpty) = (new(variables.Count), new int?[variables.Count], true);
            return;
        }

        var known = Statements.Of(knowledge, variables);
        (_noLink, _noArc, _contextual, Required, Tier) = (known.NoLink, known.NoArc, known.Contextual, known.Required, known.Tier);
        _requiredAncestors = Required.AllAncestors()!;
        _noEffects = ImpossibleEffects(known);
        HasRequirements = knowledge.RequiredCauses.Count > 0;
        WithoutRequirements = HasRequirements ? knowledge with { RequiredCauses = [] } : knowledge;

        // Where every variable has a tier, no chain of allowed edges leads back in time.
        _limitsAncestry = knowledge.ForbiddenCauses.Count > 0 || (knowledge.Tiers.Count > 1 && Array.IndexOf(Tier, null) >= 0);
    }

    public bool IsEmpty { get; }

    /// <summary>The directed edges that every graph must have. Clone it before changing it.</summary>
    public MixedGraph Required { get; }

    public bool HasRequirements { get; }

    /// <summary>The knowledge less its required causes.</summary>
    public CausalKnowledge? WithoutRequirements { get; }

    /// <summary>Each variable's tier, if it has one.</summary>
    public int?[] Tier { get; }

    /// <summary>Throws at an unknown name or a contradiction.</summary>
    public static Constraints Of(CausalKnowledge? knowledge, IReadOnlyList<string> variables)
    {
        if (knowledge is null)
        {
            return new(null, variables);
        }

        if (!Latest.TryGetValue(knowledge, out Constraints? constraints) || !constraints._variables.SequenceEqual(variables))
        {
            Latest.AddOrUpdate(knowledge, constraints = new(knowledge, variables));
        }

        return constraints;
    }

    /// <summary>A may not be an ancestor of b.</summary>
    public bool ForbidsCause(int a, int b) => !IsEmpty && _noEffects[a].Contains(b);

    /// <summary>It is set from outside.</summary>
    public bool IsContextual(int node) => !IsEmpty && _contextual.Contains(node);

    public bool AllowsArc(int from, int to) => IsEmpty || !(_noLink[from].Contains(to) || _noArc[from].Contains(to) || _noEffects[from].Contains(to));

    public bool AllowsHiddenCause(int a, int b) => IsEmpty || !(_noLink[a].Contains(b) || _contextual.Contains(a) || _contextual.Contains(b)
        || _requiredAncestors[a].Contains(b) || _requiredAncestors[b].Contains(a));

    /// <summary>Some type of edge may join the pair.</summary>
    public bool AllowsLink(int a, int b) => IsEmpty || (!_noLink[a].Contains(b) && (AllowsArc(a, b) || AllowsArc(b, a) || AllowsHiddenCause(a, b)));

    /// <summary>The mark that knowledge fixes at <paramref name="node"/> on an edge with <paramref name="other"/>, or None.</summary>
    public EdgeMark KnownMark(int node, int other) =>
        !AllowsArc(node, other) ? EdgeMark.Arrow : AllowsArc(other, node) || AllowsHiddenCause(node, other) ? EdgeMark.None : EdgeMark.Tail;

    /// <summary>Whether one variable can take another's place: the other needs no edge, and is bound by nothing that does not bind the one.</summary>
    public bool MayStandFor(int one, int other) => IsEmpty || (Required.Links(other).Length == 0
        && (Tier[other] is null || Tier[other] == Tier[one])
        && Enumerable.Range(0, Required.Count).All(third => third == one || third == other || AllowsNoMore(one, other, third)));

    /// <summary>Whether this directed, bidirected or absent edge is allowed, whatever the rest of the graph.</summary>
    public bool Allows(Edge edge) =>
        edge.IsAbsent ? !Required.Adjacent(edge.A, edge.B)
        : edge.IsBidirected ? AllowsHiddenCause(edge.A, edge.B)
        : AllowsArc(edge.Normalized.A, edge.Normalized.B);

    /// <summary>Whether an ancestral graph that obeys the knowledge is still both when this edge replaces its pair's.</summary>
    public bool Admits(MixedGraph graph, Edge edge) => Allows(edge) && graph.StaysAncestralWith(edge) && !MakesForbiddenChain(graph, edge);

    /// <summary>Whether an ancestral graph has every required edge and nothing that is forbidden.</summary>
    public bool IsObeyedBy(MixedGraph graph) => IsEmpty
        || (Required.Edges().TrueForAll(edge => graph.Adjacent(edge.A, edge.B)) && graph.Edges().TrueForAll(edge => Allows(edge) && !MakesForbiddenChain(graph, edge)));

    /// <summary>Whether this allowed edge, in place of its pair's, lies on a directed path from a variable to one that it may not cause.</summary>
    public bool MakesForbiddenChain(MixedGraph graph, Edge edge)
    {
        if (!_limitsAncestry || !edge.IsDirected)
        {
            return false;
        }

        Edge arc = edge.Normalized;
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

    /// <summary>The edge with the marks that knowledge fixes labelled so.</summary>
    public CausalEdge Label(CausalEdge edge, Edge numbered) => IsEmpty ? edge : edge with
    {
        FromMarkIsKnowledge = KnownMark(numbered.A, numbered.B) == numbered.AtA,
        ToMarkIsKnowledge = KnownMark(numbered.B, numbered.A) == numbered.AtB,
    };

    private bool AllowsNoMore(int one, int other, int third) =>
        (AllowsArc(other, third) || !AllowsArc(one, third)) && (AllowsArc(third, other) || !AllowsArc(third, one));

    // A cause of b also causes what b is required to cause, and passes that on to its own required causes.
    private NodeSet[] ImpossibleEffects(Statements known)
    {
        NodeSet[] impossible = NodeSet.Many(Required.Count);
        foreach (int a in Required.TopologicalOrder()!)
        {
            impossible[a].UnionWith(_requiredAncestors[a]);
            Array.ForEach(Required.Parents(a), parent => impossible[a].UnionWith(impossible[parent]));
            for (int b = 0; b < Required.Count; b++)
            {
                if (!impossible[a].Contains(b) && known.ForbidsCause(a, b))
                {
                    impossible[a].UnionWith(_requiredAncestors[b]);
                }
            }

            impossible[a].Remove(a);
        }

        return impossible;
    }
}
