using System.Globalization;

namespace CausalDiscovery.Data;

/// <summary>A table's rows in groups that share the values of some columns, such as the rows of each host. Groups are numbered in order of label.</summary>
/// <param name="Of">Each stored row's group, or <see cref="None"/> where a value is missing.</param>
internal sealed record RowGroups(string[] Columns, string[] Labels, int[] Of)
{
    public const int None = -1;

    public int Count => Labels.Length;

    public string Name => string.Join(" and ", Columns);

    /// <summary>All rows in one group.</summary>
    public static RowGroups Whole(int rows) => new([], [""], new int[rows]);

    /// <summary>By the columns that the user named.</summary>
    public static RowGroups Named(CategoricalData table, IEnumerable<string> names) => names
        .Select(name => By(SeriesColumns.Named(table, name)))
        .Aggregate(Whole(table.StoredRowCount), (groups, more) => groups.Within(more));

    /// <summary>A binned column is grouped by its numbers.</summary>
    public static RowGroups By(CategoricalColumn column)
    {
        double[] keys = column.Numbers?.ToArray() ?? SeriesColumns.Positions(column);
        return ByKey([column.Name], keys, key => column.Numbers is null ? column.Levels[(int)key] : key.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>The rows that share a group both here and in the other.</summary>
    public RowGroups Within(RowGroups other)
    {
        if (Columns.Length == 0 || other.Columns.Length == 0)
        {
            return Columns.Length == 0 ? other : this;
        }

        double[] keys = [.. Of.Zip(other.Of, (own, others) => own == None || others == None ? double.NaN : ((double)own * other.Count) + others)];
        return ByKey([.. Columns, .. other.Columns], keys, key => $"{Labels[(long)key / other.Count]} {other.Labels[(long)key % other.Count]}");
    }

    private static RowGroups ByKey(string[] columns, double[] keys, Func<double, string> labelOf)
    {
        (double Key, string Label)[] groups =
            [.. keys.Where(key => !double.IsNaN(key)).Distinct().Order().Select(key => (key, Label: labelOf(key))).OrderBy(group => group.Label, StringComparer.Ordinal)];
        Dictionary<double, int> numberOf = Enumerable.Range(0, groups.Length).ToDictionary(number => groups[number].Key);
        return new(columns, Array.ConvertAll(groups, group => group.Label), Array.ConvertAll(keys, key => numberOf.GetValueOrDefault(key, None)));
    }
}
