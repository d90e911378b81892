using System.Runtime.CompilerServices;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// A series as the table that the stages learn from. It has a column for each variable, and one such as Load:2 for each earlier value
/// that may be a cause. Its knowledge puts the past before the present, and allows only the links that passed the screen.
/// </summary>
internal sealed class LaggedTable
{
    // Each stage asks for the same table.
    private static readonly ConditionalWeakTable<TimeSeries, LaggedTable> Latest = [];

    private readonly CausalKnowledge? _plainKnowledge;
    private readonly LagNames _names;
    private readonly Lazy<CategoricalData> _data;
    private readonly Lazy<CausalKnowledge> _knowledge;

    private LaggedTable(TimeSeries series, SteadySeries steady, CausalKnowledge? knowledge, (LagTerm, int)[] wanted, RunContext context)
    {
        Series = series;
        _plainKnowledge = knowledge;
        _names = new(series.Variables);
        Constraints = Constraints.Of(knowledge, series.Variables);
        List<int[]> copies = SeriesCopies.Find(steady, Constraints.MayStandFor, context);
        Duplicates = copies.Select(group => group.Named(series.Variables)).ToFixedList();
        HashSet<int> setAside = [.. copies.SelectMany(group => group.Skip(1))];
        (int, int)[] required = [.. Constraints.Required.Edges().Select(edge => (edge.Normalized.A, edge.Normalized.B))];
        int[] drawn = series.Draw?.Rows ?? [.. Enumerable.Range(0, series.RowCount)];
        Screen = new(steady, drawn, new(MayCause, required, wanted), context);
        _data = new(() => Build(drawn, context with { OnProgress = null, Cancellation = default }));
        _knowledge = new(() => LaggedKnowledge.Of(this));

        bool MayCause(LagTerm term, int effect) => !setAside.Contains(term.Variable) && !setAside.Contains(effect)
            && (term.Lag == 0 ? Constraints.AllowsLink(term.Variable, effect) : Constraints.AllowsArc(term.Variable, effect));
    }

    public TimeSeries Series { get; }

    public LagScreen Screen { get; }

    /// <summary>The user's knowledge, over the series' own variables.</summary>
    public Constraints Constraints { get; }

    /// <inheritdoc cref="GraphOrigin.Duplicates"/>
    public IReadOnlyList<IReadOnlyList<string>> Duplicates { get; }

    public CategoricalData Data => _data.Value;

    public CausalKnowledge Knowledge => _knowledge.Value;

    /// <summary>Each pair that may have an edge. A variable's last value is among them if its past matters.</summary>
    public IEnumerable<(LagTerm Term, int Effect)> Links => Enumerable.Range(0, Series.Variables.Count).SelectMany(effect =>
        Screen.CandidatesOf(effect).Concat(Screen.OwnPastOf(effect).Length > 0 ? [new(effect, 1)] : []).Select(term => (term, effect)));

    /// <param name="graph">Its edges get their columns, whatever the screen says of them.</param>
    public static LaggedTable For(TimeSeries series, DiscoveryOptions options, CausalGraph? graph, RunContext context)
    {
        (LagTerm Term, int Effect)[] wanted = graph is null ? [] : [.. graph.Edges.Select(edge => (TermOf(edge, graph), graph.IndexOf(edge.To)))];
        int longest = wanted.Select(link => link.Term.Lag).DefaultIfEmpty().Max();
        SteadySeries steady = SteadySeries.Of(series.Draw?.Whole ?? series, options.MaxLag, context);
        steady = longest > steady.MaxLag ? SteadySeries.Of(steady.Series, longest, context) : steady;
        if (longest > steady.MaxLag)
        {
            throw new CausalDiscoveryException(
                "LagTooLong",
                FaultKind.InvalidArgument,
                $"The graph has an edge with a lag of {longest:N0}, and no stretch of the series is that long. Leave the edge out.");
        }

        bool fits = Latest.TryGetValue(series, out LaggedTable? table) && table.Screen.Series == steady && Equals(table._plainKnowledge, options.Knowledge)
            && Array.TrueForAll(wanted, link => table.Screen.Find(link.Effect, link.Term) is not null);
        if (fits)
        {
            return table!;
        }

        // A table with columns for one graph's edges must not sway the next run.
        table = new(series, steady, options.Knowledge, wanted, context);
        if (wanted.Length == 0)
        {
            Latest.AddOrUpdate(series, table);
        }

        return table;
    }

    /// <summary>The earlier end of an edge. One with a delay but no lag starts a step before.</summary>
    public static LagTerm TermOf(CausalEdge edge, CausalGraph graph) => new(graph.IndexOf(edge.From), edge.IsDelayed ? Math.Max(1, edge.Lag) : 0);

    public string NameOf(LagTerm term) => _names.Of(Series.Variables[term.Variable], term.Lag);

    /// <inheritdoc cref="LagNames.Read"/>
    public (string Variable, int Lag) Read(string column) => _names.Read(column);

    private CategoricalData Build(int[] drawn, RunContext context)
    {
        SteadySeries steady = Screen.Series;
        int[] places = [.. drawn.Where(row => steady.Before[row] != Timeline.None).Select(row => steady.Layout.PlaceOf[row])];
        ILookup<int, int> lags = Links.ToLookup(link => link.Term.Variable, link => link.Term.Lag);
        var columns = new CategoricalColumn[Series.Variables.Count][];
        context.For(columns.Length, variable =>
        {
            CategoricalColumn whole = steady.ColumnOf(variable);
            columns[variable] = [.. lags[variable].Append(0).Distinct().Select(lag => Earlier(whole, new(variable, lag)))];
        });
        return new(columns.SelectMany(own => own));

        CategoricalColumn Earlier(CategoricalColumn whole, LagTerm term) =>
            whole.SelectRows(Array.ConvertAll(places, place => steady.Layout.RowAt[place - term.Lag]), null) with
            {
                Name = NameOf(term),
                Origin = new LaggedColumn(Screen, term),
            };
    }
}
