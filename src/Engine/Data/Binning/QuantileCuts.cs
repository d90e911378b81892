namespace CausalDiscovery.Data;

/// <summary>
/// Cuts that make bins as equal as ties allow. Equal values never split: a value that fills several bins' share gets
/// one bin, and the other rows share the remaining bins.
/// </summary>
internal static class QuantileCuts
{
    private const int MostSweeps = 1000;

    public static double[] Find(NumberDistribution numbers, int bins)
    {
        // Each bin runs from one of these ranks up to the next.
        List<int> edges = [0];
        for (int bin = 1; bin < bins; bin++)
        {
            int rank = numbers.RankNearest((double)numbers.Total * bin / bins, 0, numbers.Distinct);
            if (rank > edges[^1] && rank < numbers.Distinct)
            {
                edges.Add(rank);
            }
        }

        edges.Add(numbers.Distinct);
        while (edges.Count - 1 < Math.Min(bins, numbers.Distinct))
        {
            SplitHeaviest(numbers, edges);
        }

        int sweeps = 0;
        while (Balance(numbers, edges) && ++sweeps < MostSweeps)
        {
        }

        var cuts = new double[edges.Count - 2];
        for (int i = 0; i < cuts.Length; i++)
        {
            cuts[i] = Bins.ShortestBetween(numbers[edges[i + 1] - 1], numbers[edges[i + 1]]);
        }

        return cuts;
    }

    private static void SplitHeaviest(NumberDistribution numbers, List<int> edges)
    {
        int heaviest = -1, most = 0;
        for (int bin = 0; bin < edges.Count - 1; bin++)
        {
            int rows = numbers.Below(edges[bin + 1]) - numbers.Below(edges[bin]);
            if (edges[bin + 1] - edges[bin] > 1 && rows > most)
            {
                (heaviest, most) = (bin, rows);
            }
        }

        edges.Insert(heaviest + 1, numbers.RankNearest(Middle(numbers, edges[heaviest], edges[heaviest + 1]), edges[heaviest] + 1, edges[heaviest + 1] - 1));
    }

    // Moves each edge to where its two bins are most equal. False once none moves.
    private static bool Balance(NumberDistribution numbers, List<int> edges)
    {
        bool moved = false;
        for (int i = 1; i < edges.Count - 1; i++)
        {
            double middle = Middle(numbers, edges[i - 1], edges[i + 1]);
            int best = numbers.RankNearest(middle, edges[i - 1] + 1, edges[i + 1] - 1);
            if (Math.Abs(numbers.Below(best) - middle) < Math.Abs(numbers.Below(edges[i]) - middle))
            {
                (edges[i], moved) = (best, true);
            }
        }

        return moved;
    }

    private static double Middle(NumberDistribution numbers, int from, int to) => ((double)numbers.Below(from) + numbers.Below(to)) / 2;
}
