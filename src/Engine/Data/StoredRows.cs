using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>Works on arrays that hold a value for each stored row.</summary>
internal static class StoredRows
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T[] Pick<T>(T[] values, ReadOnlySpan<int> rows)
    {
        var picked = new T[rows.Length];
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = values[rows[i]];
        }

        return picked;
    }
}
