using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>Remembers a number for each set of variables, in bounded memory. Threads may share it.</summary>
internal sealed class SetMemo
{
    // The cache holds records of integers, so a number is stored as the two that have its bits.
    private readonly SetCache _cache = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Recall(SetKey key)
    {
        ArraySegment<int> record = _cache.Find(key);
        return record.Array is null ? null : MemoryMarshal.Read<double>(MemoryMarshal.AsBytes<int>(record.AsSpan()));
    }

    /// <summary>Stores the value, and gives it back.</summary>
    public double Remember(SetKey key, double value)
    {
        _cache.Add(key, MemoryMarshal.Cast<double, int>(new ReadOnlySpan<double>(in value)));
        return value;
    }
}
