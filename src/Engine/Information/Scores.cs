using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>Gives the counts of the occupied cells of a set in two parts, on the rows that have the required variables.</summary>
internal delegate ReadOnlySpan<int> CountCells(CountingTable table, ReadOnlySpan<int> set, ReadOnlySpan<int> more, ReadOnlySpan<int> required);

/// <summary>A table's counts by variable set. One instance serves every stage, so no set is counted twice.</summary>
internal sealed class Scores
{
    // In a narrower table, counting each variable by itself is no slower than a screen.
    private const int FewestVariablesToScreen = 65;

    private static readonly ConditionalWeakTable<CategoricalData, Scores> ByData = [];

    // A record's key is the sum of a member key for each counted variable, and a presence key for each that its rows must have.
    private readonly SetKey[] _memberKeys;
    private readonly SetKey[] _presenceKeys;
    private readonly SetCache _cache;
    private VariableScreen? _screen;
    private object? _makingScreen;
    private CountCells? _baseline;

    public Scores(CountingTable table, long cacheBytes = long.MaxValue)
    {
        Table = table;
        _memberKeys = SetKey.ForMembers(table.VariableCount, role: 0);
        _presenceKeys = SetKey.ForMembers(table.VariableCount, role: 1);
        _cache = new(cacheBytes);
    }

    public CountingTable Table { get; }

    public int VariableCount => Table.VariableCount;

    public bool IsWorthScreening => IsWorthScreeningAmong(VariableCount);

    public bool IsWorthScreeningAmong(int variables) => variables >= FewestVariablesToScreen && Table.RowCount <= VariableScreen.MostRows;

    public VariableScreen Screen => LazyInitializer.EnsureInitialized(ref _screen, ref _makingScreen, () => new(Table, RunContext.OneThread));

    public long CacheBytes => _cache.Bytes;

    /// <summary>The data's own scores, which live as long as it does. Variables are numbered as in its sorted columns.</summary>
    public static Scores For(CategoricalData data, RunContext? context = null) =>
        ByData.TryGetValue(data, out Scores? known)
            ? known
            : ByData.GetValue(data, _ => new(CountingTable.Of(data, context ?? RunContext.Default)));

    /// <summary>Has the data counted by something other than the kernels, for a benchmark to compare them with.</summary>
    public static CategoricalData CountWith(CategoricalData data, CountCells baseline)
    {
        For(data)._baseline = baseline;
        return data;
    }

    /// <summary>The rows that have a value in all these variables. Only scores from one scope may be compared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowScope CompleteIn(ReadOnlySpan<int> variables, params ReadOnlySpan<int> more) =>
        Table.HasMissing ? Restrict(variables, more) : new(this, [], default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SetKey KeyOf(ReadOnlySpan<int> set) => SetKey.Sum(_memberKeys, set);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SetKey KeyOf(int variable) => _memberKeys[variable];

    /// <summary>The counts of a set, given in two parts, on the rows that have all the required variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellCounts Counts(SetKey key, ReadOnlySpan<int> set, ReadOnlySpan<int> more, int[] required, bool keep = true)
    {
        if (_cache.Find(key) is { Array: not null } known)
        {
            return new(known);
        }

        ReadOnlySpan<int> counts = _baseline is null
            ? CellCounter.ForThisThread.CountInAnyOrder(Table, set, more, required)
            : _baseline(Table, set, more, required);
        ReadOnlySpan<int> record = CellCounts.Pack(counts);
        return new(keep ? _cache.Add(key, record) : record.ToArray());
    }

    private RowScope Restrict(ReadOnlySpan<int> variables, ReadOnlySpan<int> more)
    {
        var required = new List<int>();
        for (int i = 0; i < variables.Length + more.Length; i++)
        {
            int variable = i < variables.Length ? variables[i] : more[i - variables.Length];
            if (Table.IsIncomplete(variable) && !required.Contains(variable))
            {
                required.Add(variable);
            }
        }

        int[] incomplete = [.. required];
        return new(this, incomplete, SetKey.Sum(_presenceKeys, incomplete));
    }
}
