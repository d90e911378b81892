using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>How often each level of a category occurs in each group of some rows. Only groups that occur take room.</summary>
internal sealed class LevelTally
{
    private readonly int[]?[] _counts;
    private readonly int[] _rows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LevelTally(Metric metric, RowGrouping groups, ReadOnlySpan<int> rows)
    {
        _counts = new int[groups.Count][];
        _rows = new int[groups.Count];
        foreach (int row in rows)
        {
            if (!double.IsNaN(metric.Values[row]))
            {
                int group = groups.GroupOf[row];
                (_counts[group] ??= new int[metric.Levels.Length])[(int)metric.Values[row]]++;
                _rows[group]++;
                Total++;
            }
        }
    }

    public int Total { get; }

    public int RowsIn(int group) => _rows[group];

    /// <summary>Empty for a group without rows.</summary>
    public int[] CountsIn(int group) => _counts[group] ?? [];

    /// <summary>NaN for a group without rows.</summary>
    public double ShareIn(int group, int level) => _counts[group] is { } counts ? (double)counts[level] / _rows[group] : double.NaN;
}
