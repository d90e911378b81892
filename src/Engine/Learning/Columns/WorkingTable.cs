using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// The table as the default method learns from it. Its variables are numbered by their contents. Of columns that record one thing,
/// one stands for the group and the others are made constant, so that they get no edges.
/// </summary>
internal sealed class WorkingTable
{
    // The variable of the graph at each place of this table, and the other way round.
    private readonly int[] _variableAt;
    private readonly int[] _placeOf;

    // For each variable of the graph, itself or the one that stands for it.
    private readonly int[] _standIn;

    private readonly CategoricalColumn[] _columns;
    private readonly Constraints _known;
    private readonly List<int[]> _groups = [];

    public WorkingTable(CategoricalData data, CausalKnowledge? knowledge, RunContext context)
    {
        _variableAt = ContentOrder.Of(data, context);
        _placeOf = new int[_variableAt.Length];
        _standIn = [.. Enumerable.Range(0, _variableAt.Length)];
        _columns = [.. data.SortedColumns];
        _known = Constraints.Of(knowledge, data.Variables);
        for (int place = 0; place < _variableAt.Length; place++)
        {
            _placeOf[_variableAt[place]] = place;
        }

        // A slow series looks like a copy of its own past. Its true copies were set aside before it was lagged.
        if (!Array.Exists(_columns, column => column.Origin is not null))
        {
            MergeGroups(data, context);
        }

        Duplicates = _groups.Select(group => group.Named(data.Variables)).OrderBy(group => group[0], StringComparer.Ordinal).ToFixedList();
        Names = _variableAt.Named(data.Variables);

        // A table numbers its columns by name, so they are named by their places.
        Data = new(_variableAt.Select((node, place) => _columns[node] with { Name = FormattableString.Invariant($"{place:000000}") }), data.Weights);
    }

    public CategoricalData Data { get; }

    /// <summary>The name that users know each place by.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The names in each group, the one that stands for it first.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Duplicates { get; }

    /// <summary>Another column stands for this variable of the graph.</summary>
    public bool IsSetAside(int variable) => _standIn[variable] != variable;

    /// <summary>An edge of the graph, in this table's numbers.</summary>
    public Edge In(Edge edge) => edge with { A = _placeOf[edge.A], B = _placeOf[edge.B] };

    /// <summary>The graph in this table's numbers, without the edges of the columns that were set aside.</summary>
    public MixedGraph In(MixedGraph graph) => new(graph.Count, graph.Edges().Where(edge => !IsSetAside(edge.A) && !IsSetAside(edge.B)).Select(In));

    public Edge Out(Edge edge) => edge with { A = _variableAt[edge.A], B = _variableAt[edge.B] };

    public MixedGraph Out(MixedGraph graph) => new(graph.Count, graph.Edges().Select(Out));

    private static CategoricalColumn Joined(CategoricalData data, Indicator[] members)
    {
        // Level 0 is for the rows in which none is on.
        ColumnCodes codes = ColumnCodes.Allocate(data.StoredRowCount, members.Length + 1);
        for (int member = 0; member < members.Length; member++)
        {
            ColumnCodes own = data.SortedColumns[members[member].Variable].Codes;
            for (int row = 0; row < codes.Length; row++)
            {
                codes[row] = own[row] == members[member].Level ? member + 1 : codes[row];
            }
        }

        string[] levels = [.. Enumerable.Range(0, members.Length + 1).Select(level => FormattableString.Invariant($"{level:00000}"))];
        return CategoricalColumn.FromCodes("", levels, codes, data.Weights);
    }

    private void MergeGroups(CategoricalData data, RunContext context)
    {
        List<int[]> copies = new NearCopies(data, context).Find(_variableAt);
        copies.ForEach(group => Merge(group, merged: null));
        foreach (Indicator[] members in new OneHotColumns(data, context).Find(Array.FindAll(_variableAt, node => !IsSetAside(node))))
        {
            Merge(Array.ConvertAll(members, member => member.Variable), Joined(data, members));
        }

        CategoricalColumn? constant = null;
        foreach (int node in Array.FindAll(_variableAt, IsSetAside))
        {
            constant ??= new("", ["same"], ColumnCodes.Allocate(data.StoredRowCount, 1), missingCount: 0);
            _columns[node] = constant;
        }
    }

    // The member that knowledge binds most stands for the group. Where it tells two members apart, the user takes them for two things.
    private void Merge(int[] members, CategoricalColumn? merged)
    {
        int index = Array.FindIndex(members, one => Array.TrueForAll(members, other => other == one || _known.MayStandFor(one, other)));
        if (index < 0)
        {
            return;
        }

        int first = members[index];

        // A member may already stand for its own copies.
        int[] all = [.. members.SelectMany(member => _groups.Find(group => group[0] == member) ?? [member])];
        _groups.RemoveAll(group => members.Contains(group[0]));
        _groups.Add([first, .. all.Where(member => member != first).Order()]);
        Array.ForEach(all, member => _standIn[member] = first);
        _columns[first] = merged ?? _columns[first];
    }
}
