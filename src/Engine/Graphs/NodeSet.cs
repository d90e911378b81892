using System.Numerics;

namespace CausalDiscovery.Graphs;

/// <summary>A set of variables as bits. Copies of the struct share them.</summary>
internal readonly struct NodeSet(int capacity)
{
    private readonly ulong[] _words = new ulong[(capacity + 63) >> 6];

    public bool Contains(int node) => (_words[node >> 6] & (1UL << node)) != 0;

    /// <summary>True if the variable was not there before.</summary>
    public bool Add(int node)
    {
        bool isNew = !Contains(node);
        _words[node >> 6] |= 1UL << node;
        return isNew;
    }

    public void Remove(int node) => _words[node >> 6] &= ~(1UL << node);

    public void UnionWith(NodeSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            _words[i] |= other._words[i];
        }
    }

    public void IntersectWith(NodeSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            _words[i] &= other._words[i];
        }
    }

    public bool Overlaps(NodeSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & other._words[i]) != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The number of members from <paramref name="first"/> on and below <paramref name="end"/>, which is itself a variable.</summary>
    public int CountBetween(int first, int end)
    {
        int count = BitOperations.PopCount(_words[end >> 6] & ((1UL << end) - 1)) - BitOperations.PopCount(_words[first >> 6] & ((1UL << first) - 1));
        for (int i = first >> 6; i < end >> 6; i++)
        {
            count += BitOperations.PopCount(_words[i]);
        }

        return count;
    }

    public NodeSet Clone()
    {
        var clone = new NodeSet(_words.Length << 6);
        clone.UnionWith(this);
        return clone;
    }

    /// <summary>The members in rising order.</summary>
    public Enumerator GetEnumerator() => new(_words);

    public int[] ToArray()
    {
        var members = new List<int>();
        foreach (int node in this)
        {
            members.Add(node);
        }

        return [.. members];
    }

    public static NodeSet[] Many(int count)
    {
        var sets = new NodeSet[count];
        for (int i = 0; i < count; i++)
        {
            sets[i] = new(count);
        }

        return sets;
    }

    public struct Enumerator(ulong[] words)
    {
        private int _index = -1;
        private ulong _rest;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            while (_rest == 0)
            {
                if (++_index >= words.Length)
                {
                    return false;
                }

                _rest = words[_index];
            }

            Current = (_index << 6) + BitOperations.TrailingZeroCount(_rest);
            _rest &= _rest - 1;
            return true;
        }
    }
}
