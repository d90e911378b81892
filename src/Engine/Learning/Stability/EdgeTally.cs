using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>How many replicates had each type of edge between each pair. Threads may add to it at once, and a replicate counts once.</summary>
internal sealed class EdgeTally(int replicates)
{
    private readonly SortedDictionary<(int A, int B), Dictionary<Edge, int>> _counts = [];
    private readonly bool[] _added = new bool[replicates];
    private int _done;

    public int Done => Volatile.Read(ref _done);

    public bool IsComplete => Done == replicates;

    public bool Has(int replicate) => Volatile.Read(ref _added[replicate]);

    /// <param name="edges">Each with A below B.</param>
    public void Add(int replicate, List<Edge> edges)
    {
        lock (_counts)
        {
            if (_added[replicate])
            {
                return;
            }

            foreach (Edge edge in edges)
            {
                Dictionary<Edge, int> types = _counts.TryGetValue(edge.Pair, out Dictionary<Edge, int>? known) ? known : _counts[edge.Pair] = [];
                types[edge] = types.GetValueOrDefault(edge) + 1;
            }

            _added[replicate] = true;
            _done++;
        }
    }

    /// <summary>For each pair that any replicate linked, its commonest edge.</summary>
    public IEnumerable<Edge> Commonest() => _counts.Keys.Select(pair => Types(pair).First().Key);

    /// <summary>The edge with its pair's shares.</summary>
    public CausalEdge Describe(CausalEdge edge, Edge numbered)
    {
        KeyValuePair<Edge, int>[] types = [.. Types(numbered.Pair)];
        return edge with
        {
            Stability = (double)types.Sum(type => type.Value) / replicates,
            TypeShares = types.ToDictionary(type => Symbol(numbered.A < numbered.B ? type.Key : type.Key.Flipped), type => (double)type.Value / replicates),
        };

        static string Symbol(Edge type) => EdgeSymbol.Of(type.AtA, type.AtB);
    }

    // Between equally common types, the one that claims less comes first.
    private IOrderedEnumerable<KeyValuePair<Edge, int>> Types((int A, int B) pair) => (_counts.GetValueOrDefault(pair) ?? [])
        .OrderByDescending(type => type.Value).ThenByDescending(type => (int)type.Key.AtA + (int)type.Key.AtB).ThenBy(type => type.Key.AtA);
}
