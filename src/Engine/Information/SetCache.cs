using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// Records of numbers by variable set, which threads read without a lock. When the recent records fill their share of the
/// <see cref="CacheBudget"/> they become the old ones, and the old ones that were not used again are dropped.
/// </summary>
/// <param name="maxBytes">A bound of its own, beside the budget's.</param>
internal sealed class SetCache(long maxBytes = long.MaxValue)
{
    // The recent records of one cache may take a third of the budget, which leaves room for its old ones and for other caches.
    private const int ShareOfBudget = 3;

    private readonly object _writing = new();
    private volatile RecordStore _recent = new();
    private volatile RecordStore? _old;
    private long _uncharged;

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
        ArraySegment<int> stored;
        long bytes = RecordStore.BytesFor(record);
        lock (_writing)
        {
            if (_recent.Find(key) is { Array: not null } raced)
            {
                return raced;
            }

            if (_recent.Bytes + bytes > Math.Min(maxBytes / 2, CacheBudget.Limit / ShareOfBudget))
            {
                _old = _recent;
                _recent = new();
            }

            stored = _recent.Add(key, record);
            _uncharged += bytes;
            if (_uncharged < CacheBudget.Step)
            {
                return stored;
            }

            _uncharged = 0;
        }

        // Outside the lock, since the budget takes other caches' locks.
        CacheBudget.Charge(this);
        return stored;
    }

    /// <summary>Drops the old records or, if there are none, the recent ones.</summary>
    public void Shrink()
    {
        lock (_writing)
        {
            _recent = _old is null ? new() : _recent;
            _old = null;
        }
    }

    public void Clear()
    {
        lock (_writing)
        {
            _recent = new();
            _old = null;
        }
    }

    // An old record that is used again becomes a recent one.
    private ArraySegment<int> Revive(RecordStore old, SetKey key) =>
        old.Find(key) is { Array: not null } record ? Add(key, record) : default;
}
