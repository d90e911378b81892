using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// Records of numbers by variable set, which threads read without a lock. When the recent records fill half its bound they become
/// the old ones, and the old ones that were not used again are dropped.
/// </summary>
internal sealed class SetCache(long maxBytes)
{
    private readonly object _writing = new();
    private volatile RecordStore _recent = new();
    private volatile RecordStore? _old;

    public long Bytes => _recent.Bytes + (_old?.Bytes ?? 0);

    /// <summary>A record that is not there has no array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArraySegment<int> Find(SetKey key)
    {
        ArraySegment<int> record = _recent.Find(key);
        if (record.Array is not null)
        {
            return record;
        }

        return _old is { } old ? Revive(old, key) : default;
    }

    /// <summary>Stores a copy, and gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<int> Add(SetKey key, ReadOnlySpan<int> record)
    {
        lock (_writing)
        {
            if (_recent.Find(key) is { Array: not null } raced)
            {
                return raced;
            }

            if (_recent.Bytes + RecordStore.BytesFor(record) > maxBytes / 2)
            {
                _old = _recent;
                _recent = new();
            }

            return _recent.Add(key, record);
        }
    }

    // An old record that is used again becomes a recent one.
    private ArraySegment<int> Revive(RecordStore old, SetKey key) =>
        old.Find(key) is { Array: not null } record ? Add(key, record) : default;
}
