namespace CausalDiscovery.Graphs;

/// <summary>The paper's ac-connected subsets. Each is a head with a part of its tail, in just one way.</summary>
internal static class AcConnectedSets
{
    /// <summary>Lazily, the smaller first, each in rising order.</summary>
    public static IEnumerable<int[]> Of(HeadsAndTails graph, int smallest, int largest, CancellationToken cancellation)
    {
        largest = Math.Min(largest, graph.SizeBound());
        for (int size = smallest; size <= largest; size++)
        {
            foreach ((int[] head, int[] tail) in graph.All(size, cancellation))
            {
                foreach (int[] part in Combinations(tail, size - head.Length))
                {
                    cancellation.ThrowIfCancellationRequested();
                    int[] set = [.. head, .. part];
                    Array.Sort(set);
                    yield return set;
                }
            }
        }
    }

    /// <summary>
    /// A set that is ac-connected in the first graph only, or null. Sets of up to three variables
    /// decide all the larger ones (Hu and Evans 2020), so Corollary 2 can be tested in polynomial time.
    /// </summary>
    public static int[]? OnlyIn(HeadsAndTails first, HeadsAndTails second, CancellationToken cancellation)
    {
        // Pairs come first: most graphs that differ do so there, and triples can be many.
        for (int size = 2; size <= 3; size++)
        {
            foreach ((int[] head, int[] tail) in first.All(size, cancellation))
            {
                // A head with the same tail in both graphs gives the same sets, however many they are.
                if (second.IsHead(head) && second.TailOf(head).AsSpan().SequenceEqual(tail))
                {
                    continue;
                }

                foreach (int[] part in Combinations(tail, size - head.Length))
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (!second.IsHeadWithPartOfTail([.. head, .. part]))
                    {
                        return [.. head.Concat(part).Order()];
                    }
                }
            }
        }

        return null;
    }

    private static IEnumerable<int[]> Combinations(int[] items, int size)
    {
        if (size < 0 || size > items.Length)
        {
            yield break;
        }

        int[] chosen = [.. Enumerable.Range(0, size)];
        while (true)
        {
            yield return Array.ConvertAll(chosen, index => items[index]);
            int place = size - 1;
            while (place >= 0 && chosen[place] == items.Length - size + place)
            {
                place--;
            }

            if (place < 0)
            {
                yield break;
            }

            for (int next = chosen[place] + 1; place < size; place++)
            {
                chosen[place] = next++;
            }
        }
    }
}
