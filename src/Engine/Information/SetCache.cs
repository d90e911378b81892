using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// A cache by variable set that threads read without a lock. When the recent entries fill half its bound they become
/// the old ones, and the old ones that were not used again are dropped.
/// </summary>
internal sealed class SetCache<T>(long maxBytes)
    where T : CacheEntry
{
    private const int FirstCapacity = 1 << 10;

    private readonly object _writing = new();
    private volatile Slot[] _recent = new Slot[FirstCapacity];
    private volatile Slot[]? _old;
    private int _count;
    private long _recentBytes, _oldBytes;

    public long Bytes => _recentBytes + _oldBytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Find(SetKey key) => Probe(_recent, key) ?? (_old is { } old ? Revive(old, key) : null);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Add(T entry)
    {
        lock (_writing)
        {
            if (Probe(_recent, entry.Key) is { } raced)
            {
                return raced;
            }

            if (_recentBytes + entry.Bytes > maxBytes / 2)
            {
                (_old, _oldBytes) = (_recent, _recentBytes);
                (_recent, _recentBytes, _count) = (new Slot[FirstCapacity], 0, 0);
            }
            else if (_count * 2 >= _recent.Length)
            {
                Grow();
            }

            Insert(_recent, entry.Key.Low, entry);
            _count++;
            _recentBytes += entry.Bytes;
            return entry;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T? Probe(Slot[] slots, SetKey key)
    {
        int mask = slots.Length - 1;
        for (int i = (int)key.Low & mask; Volatile.Read(ref slots[i].Entry) is { } entry; i = (i + 1) & mask)
        {
            if (slots[i].Low == key.Low && entry.Key.High == key.High)
            {
                return entry;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Slot[] slots, ulong low, T entry)
    {
        int mask = slots.Length - 1, i = (int)low & mask;
        while (slots[i].Entry is not null)
        {
            i = (i + 1) & mask;
        }

        slots[i].Low = low;
        Volatile.Write(ref slots[i].Entry, entry);
    }

    private T? Revive(Slot[] old, SetKey key) => Probe(old, key) is { } entry ? Add(entry) : null;

    private void Grow()
    {
        var larger = new Slot[_recent.Length * 2];
        foreach (Slot slot in _recent)
        {
            if (slot.Entry is not null)
            {
                Insert(larger, slot.Low, slot.Entry);
            }
        }

        _recent = larger;
    }

    private struct Slot
    {
        public ulong Low;
        public T? Entry;
    }
}
