using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>A stage's graph of a lagged table, as edges and changes between the series' own variables.</summary>
internal sealed class Folding
{
    private readonly LaggedTable _table;
    private readonly CausalGraph _unrolled;
    private readonly List<(CausalEdge Edge, string Reason)> _dropped = [];

    public Folding(LaggedTable table, CausalGraph unrolled, RunContext context)
    {
        _table = table;
        _unrolled = unrolled;
        CausalEdge[] between = [.. unrolled.Edges.Select(Fold).Where(edge => edge.From != edge.To)];
        if (unrolled.Stage == GraphStage.GlobalScore)
        {
            _dropped.AddRange(FalseAmong(between, context));
            between = [.. between.Except(_dropped.Select(drop => drop.Edge))];
        }

        Edges = [.. table.Constraints.IsEmpty ? between : [.. WithoutForbiddenChains(between)], .. OwnPast()];
    }

    /// <summary>With those from each variable's own past.</summary>
    public CausalEdge[] Edges { get; }

    private IReadOnlyList<string> Variables => _table.Series.Variables;

    public IEnumerable<GraphChange> Changes()
    {
        HashSet<(string, string)> screened = [.. _table.Links.Select(link => (_table.NameOf(link.Term), Variables[link.Effect]))];
        IEnumerable<GraphChange> own = _unrolled.Changes
            .Where(change => screened.Contains((change.From, change.To)) || screened.Contains((change.To, change.From)))
            .Select(Fold)
            .Where(change => change.From != change.To);
        IEnumerable<GraphChange> dropped = _dropped.Select(
            drop => new GraphChange(_unrolled.Stage, drop.Edge.From, drop.Edge.To, drop.Edge.Type, null, drop.Reason) { Lag = drop.Edge.Lag });
        return [.. _unrolled.Stage == GraphStage.Miic ? ScreenedOut() : [], .. own, .. dropped];
    }

    private IEnumerable<(CausalEdge Edge, string Reason)> FalseAmong(CausalEdge[] edges, RunContext context)
    {
        var echoes = new Echoes(edges, _table);
        var reasons = new string?[edges.Length];
        context.For(edges.Length, index =>
        {
            var cause = new LagTerm(Names.Find(Variables, edges[index].From), edges[index].Lag);
            int effect = Names.Find(Variables, edges[index].To);
            bool isRequired = _table.Screen.Required.Contains((cause, effect));
            reasons[index] = isRequired ? null : echoes.ReasonAgainst(cause, effect, edges[index].Type == "-->", context);
        });
        return edges.Zip(reasons).Where(judged => judged.Second is not null)!;
    }

    private IEnumerable<GraphChange> ScreenedOut()
    {
        HashSet<(int, int)> linked = [.. _table.Links.Select(link => (Math.Min(link.Term.Variable, link.Effect), Math.Max(link.Term.Variable, link.Effect)))];
        HashSet<string> copies = [.. _table.Duplicates.SelectMany(group => group.Skip(1))];
        string noLag = FormattableString.Invariant(
            $"at no lag up to {_table.Screen.Series.MaxLag} does one tell of the other beyond its own past, its trend and cycles, and its other causes");
        return
            from a in Enumerable.Range(0, Variables.Count)
            from b in Enumerable.Range(a + 1, Variables.Count - a - 1)
            where !linked.Contains((a, b))
            let reason = !_table.Constraints.AllowsLink(a, b) ? "knowledge forbids the link"
                : copies.Contains(Variables[a]) || copies.Contains(Variables[b]) ? "one of them is a copy, and another column stands for it"
                : noLag
            select new GraphChange(GraphStage.Miic, Variables[a], Variables[b], "---", null, reason);
    }

    // The marks that only the order of time fixed are no knowledge of the user's.
    private CausalEdge Fold(CausalEdge edge)
    {
        CausalEdge folded = Unrolling.Fold(edge, _table.Read, _table.Series.Interval)!;
        return folded.Lag == 0 ? folded : folded with { FromMarkIsKnowledge = false, ToMarkIsKnowledge = false, Trend = Named(folded.Trend, folded.From) };

        // The edge says how much earlier the cause is.
        static EdgeTrend? Named(EdgeTrend? trend, string cause) =>
            trend is null ? null : trend with { Cause = cause, Summary = trend.Summary.Replace($" {trend.Cause}", $" {cause}", StringComparison.Ordinal) };
    }

    private GraphChange Fold(GraphChange change)
    {
        if (_table.Read(change.To).Lag > 0)
        {
            change = change with { From = change.To, To = change.From, Before = Mirror(change.Before), After = Mirror(change.After) };
        }

        (string from, int lag) = _table.Read(change.From);
        return change with { From = from, Lag = lag };

        static string? Mirror(string? type) => type is null ? null : EdgeSymbol.Mirror(type);
    }

    private IEnumerable<CausalEdge> OwnPast() =>
        from effect in Enumerable.Range(0, Variables.Count)
        from lag in _table.Screen.OwnPastOf(effect).Select(own => own.Term.Lag).Distinct()
        select new CausalEdge(Variables[effect], EdgeMark.Tail, EdgeMark.Arrow, Variables[effect]) { Lag = lag, Delay = _table.Series.Interval * lag };

    // A lagged table has no edges within its past, so a chain over several steps shows only here. Its weakest link goes.
    private List<CausalEdge> WithoutForbiddenChains(IEnumerable<CausalEdge> edges)
    {
        Constraints constraints = _table.Constraints;
        NodeSet[] effects = NodeSet.Many(Variables.Count);
        int[] all = [.. Enumerable.Range(0, Variables.Count)];
        Array.ForEach(all, node => effects[node].Add(node));
        List<CausalEdge> kept = [];
        foreach (CausalEdge edge in edges.OrderByDescending(edge => constraints.Required.IsParent(Position(edge.From), Position(edge.To))).ThenByDescending(edge => edge.Information))
        {
            int to = Position(edge.To);
            int[] causes = edge.Type == "-->" ? Array.FindAll(all, node => effects[node].Contains(Position(edge.From))) : [];
            bool isForbidden = Array.Exists(causes, cause => effects[to].ToArray().Any(effect => constraints.ForbidsCause(cause, effect)));
            if (isForbidden)
            {
                _dropped.Add((edge, "it would complete a chain that knowledge forbids"));
                continue;
            }

            kept.Add(edge);
            Array.ForEach(causes, cause => effects[cause].UnionWith(effects[to]));
        }

        return kept;

        int Position(string name) => Names.Find(Variables, name);
    }
}
