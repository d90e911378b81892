using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>One edge of a PAG, taken in a direction in which it may be causal.</summary>
internal readonly record struct CausalStep(int From, int To, bool IsCertain, CausalEdge Edge);

/// <summary>
/// Ancestry over all MAGs of a PAG. A variable may be an ancestor if an uncovered, potentially directed path leads from it
/// (Zhang 2008). It must be one if a directed path does, or two uncovered ones whose first steps cannot both point back at it.
/// With time, paths may loop, so every potentially directed path counts as possible and only a directed one as certain.
/// </summary>
internal sealed class CausalPaths
{
    private readonly MixedGraph _pag;
    private readonly bool _hasTime;
    private readonly Constraints _constraints;
    private readonly MixedGraph _withUnstableEdges;
    private readonly Constraints[] _everApplied;
    private readonly List<CausalStep> _steps = [];

    // For each variable, the positions of the steps that end at it.
    private readonly int[][] _into;

    public CausalPaths(CausalGraph pag)
    {
        (_pag, _constraints) = (pag.Structure, Constraints.Of(pag.Knowledge, pag.Variables));
        _hasTime = pag.HasTime;
        _withUnstableEdges = _hasTime ? _pag : StableEdges.Restore(pag).Structure;
        _everApplied = [.. pag.History().Select(stage => stage.Knowledge).Distinct().Select(knowledge => Constraints.Of(knowledge, pag.Variables))];
        _into = new int[_pag.Count][];
        for (int node = 0; node < _pag.Count; node++)
        {
            int first = _steps.Count;
            _steps.AddRange(StepsInto(pag, node));
            _into[node] = [.. Enumerable.Range(first, _steps.Count - first)];
        }
    }

    public IReadOnlyList<CausalStep> Steps => _steps;

    /// <summary>Whether the knowledge lets the one be a direct cause of the other.</summary>
    public bool Allows(int cause, int effect) => _constraints.AllowsArc(cause, effect);

    /// <summary>The variables that cause the effect in every MAG, and the effect itself.</summary>
    /// <param name="isTrusted">Whether the step at a position may be relied on.</param>
    public NodeSet Definite(int effect, Predicate<int> isTrusted)
    {
        // A step is decisive if, wherever it is causal, its start causes the effect.
        var definite = new NodeSet(_pag.Count);
        var decisive = new bool[_steps.Count];
        var pending = new Stack<int>();
        var decisiveEnds = new List<int>?[_pag.Count];
        Settle(effect);
        while (pending.TryPop(out int index))
        {
            (int from, int to, bool isCertain, _) = _steps[index];
            if (isCertain || (decisiveEnds[from]?.Exists(other => AreSeparated(other, to)) ?? false))
            {
                Settle(from);
                continue;
            }

            (decisiveEnds[from] ??= []).Add(to);
            foreach (int earlier in _into[from])
            {
                if (AreSeparated(_steps[earlier].From, to))
                {
                    Mark(earlier);
                }
            }
        }

        return definite;

        void Settle(int node)
        {
            if (definite.Add(node))
            {
                Array.ForEach(_into[node], Mark);
            }
        }

        void Mark(int step)
        {
            if (!decisive[step] && isTrusted(step))
            {
                decisive[step] = true;
                pending.Push(step);
            }
        }
    }

    /// <summary>For each variable that may cause the effect, its cheapest path, which a function of the steps prices.</summary>
    public PathLink?[] Cheapest(int effect, Func<int, double> cost, bool certainOnly = false)
    {
        (var best, var taken) = (new PathLink?[_pag.Count], new bool[_steps.Count]);
        var queue = new PriorityQueue<PathLink, (double, int)>();
        Extend(effect, null, 0);
        while (queue.TryDequeue(out PathLink? path, out (double Cost, int) priority))
        {
            best[path.Step.From] ??= path;
            Extend(path.Step.From, path, priority.Cost);
        }

        return best;

        // A step's own cost is fixed, so the first path to reach it is the cheapest that starts with it.
        void Extend(int node, PathLink? rest, double costOfRest)
        {
            foreach (int index in _into[node])
            {
                CausalStep step = _steps[index];
                if (!taken[index] && (step.IsCertain || !certainOnly) && MayCause(step, effect) && (rest is null || MayFollow(step, rest.Step)))
                {
                    taken[index] = true;
                    queue.Enqueue(new(step, index, rest), (costOfRest + cost(index), index));
                }
            }
        }
    }

    private static IEnumerable<CausalStep> StepsInto(CausalGraph pag, int node) =>
        from neighbour in pag.Structure.Links(node)
        from edge in pag.EdgeSet.AllBetween(neighbour.Node, node)
        let endsHere = edge.To == pag.Variables[node]
        let link = endsHere ? new Link(neighbour.Node, edge.ToMark, edge.FromMark) : new Link(neighbour.Node, edge.FromMark, edge.ToMark)
        where MayPointHere(link) && (endsHere || !edge.IsDelayed)
        select new CausalStep(link.Node, node, link.IsParent, edge);

    private static bool MayPointHere(Link link) => link.Far != EdgeMark.Arrow && (link.Near != EdgeMark.Tail || link.Far == EdgeMark.Tail);

    // A pair that knowledge or a stability threshold keeps apart was not found independent, so it says nothing of colliders.
    private bool AreSeparated(int a, int b) =>
        !_hasTime && a != b && !_withUnstableEdges.Adjacent(a, b) && Array.TrueForAll(_everApplied, constraints => constraints.AllowsLink(a, b));

    private bool MayCause(CausalStep step, int effect) =>
        step.From != effect && !_constraints.ForbidsCause(step.From, effect) && (step.IsCertain || _hasTime || _pag.MarkAt(step.From, effect) != EdgeMark.Arrow);

    private bool MayFollow(CausalStep first, CausalStep second) =>
        first.From != second.To && (_hasTime || !_pag.Adjacent(first.From, second.To) || (first.IsCertain && second.IsCertain));
}

/// <summary>A path as its first step and the rest, which many paths share.</summary>
internal sealed class PathLink(CausalStep step, int index, PathLink? rest)
{
    public CausalStep Step => step;

    /// <summary>The step's position in <see cref="CausalPaths.Steps"/>.</summary>
    public int Index => index;

    public PathLink? Rest => rest;
}
