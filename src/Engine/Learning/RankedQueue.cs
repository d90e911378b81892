using System.Runtime.CompilerServices;

namespace CausalDiscovery.Learning;

/// <summary>Numbered items, taken by falling rank and, between equal ranks, by rising number.</summary>
internal sealed class RankedQueue
{
    private readonly PriorityQueue<int, Place> _queue = new();

    public int Count => _queue.Count;

    /// <summary>The positions of the ranks, in the order in which a queue gives them.</summary>
    public static int[] Order(double[] ranks)
    {
        var queue = new RankedQueue();
        for (int item = 0; item < ranks.Length; item++)
        {
            queue.Add(item, ranks[item]);
        }

        var order = new int[ranks.Length];
        for (int place = 0; place < order.Length; place++)
        {
            queue.TryTake(out order[place], out _);
        }

        return order;
    }

    public void Add(int item, double rank) => _queue.Enqueue(item, new(rank, item));

    public bool TryTake(out int item, out double rank)
    {
        bool taken = _queue.TryDequeue(out item, out Place place);
        rank = place.Rank;
        return taken;
    }

    private readonly record struct Place(double Rank, int Item) : IComparable<Place>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Place other)
        {
            if (Rank > other.Rank)
            {
                return -1;
            }

            return Rank < other.Rank ? 1 : Item - other.Item;
        }
    }

    /// <summary>Those with the highest ranks, the highest first.</summary>
    public static int[] Best(int[] nodes, int count, Func<int, double> rank, RunContext context)
    {
        var queue = new RankedQueue();
        foreach (int node in nodes)
        {
            context.ThrowIfCancelled();
            queue.Add(node, rank(node));
        }

        var best = new int[Math.Min(count, nodes.Length)];
        for (int i = 0; i < best.Length; i++)
        {
            queue.TryTake(out best[i], out _);
        }

        return best;
    }
}
