using System.Numerics;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Tests;

/// <summary>A DAG whose later variables are hidden, each a cause of two measured ones. Sets are bit masks, and all is worked out from definitions.</summary>
internal sealed class HiddenDag(int measured, int[] parents)
{
    /// <summary>Every one in which only these pairs are joined: by an arrow either way, by a hidden cause, by both or by nothing.</summary>
    public static IEnumerable<HiddenDag> All(int measured, (int A, int B)[] pairs)
    {
        const int Forms = 6;
        for (int number = 0; number < Math.Pow(Forms, pairs.Length); number++)
        {
            var parents = new int[measured + pairs.Length];
            int forms = number;
            for (int place = 0; place < pairs.Length; place++, forms /= Forms)
            {
                (int a, int b) = pairs[place];
                int hidden = forms % 2 == 1 ? 1 << (measured + place) : 0;
                parents[b] |= hidden | (forms % Forms / 2 == 1 ? 1 << a : 0);
                parents[a] |= hidden | (forms % Forms / 2 == 2 ? 1 << b : 0);
            }

            if (Enumerable.Range(0, measured).All(node => !BruteForce.Has(Ancestors(parents, parents[node]), node)))
            {
                yield return new(measured, parents);
            }
        }
    }

    public MixedGraph Whole => new(parents.Length, parents.SelectMany((own, node) => BruteForce.Members(own).Select(parent => Edge.Directed(parent, node))));

    public MixedGraph Mag => Marginal.MagOf(Whole, [.. Enumerable.Range(0, measured)]);

    /// <summary>A bit for each query that is separated. DAGs that agree in all of them have one PAG.</summary>
    public UInt128 Independences((int X, int Y, int Given)[] queries)
    {
        UInt128 bits = 0;
        foreach ((int x, int y, int given) in queries)
        {
            bits = (bits << 1) | (AreSeparated(parents, 1 << x, y, given) ? 1u : 0u);
        }

        return bits;
    }

    /// <summary>Those of the causes that reach the effect while all are set.</summary>
    public int Reaching(int causes, int effect) => causes & Ancestors(parents, 1 << effect, stopAt: causes);

    /// <summary>The adjustment criterion for DAGs (Shpitser, VanderWeele and Robins 2010), which is sound and complete.</summary>
    public bool IsValid(int causes, int effect, int given)
    {
        int leadToEffect = Ancestors(parents, 1 << effect, stopAt: causes) & ~causes;
        int onCausalPaths = 0;
        int[] withoutFirstSteps = [.. parents];
        for (int node = 0; node < measured; node++)
        {
            if (BruteForce.Has(leadToEffect, node) && Reaching(causes, node) != 0)
            {
                onCausalPaths |= 1 << node;
                withoutFirstSteps[node] &= ~causes;
            }
        }

        return (Ancestors(parents, given, stopAt: causes) & onCausalPaths) == 0 && AreSeparated(withoutFirstSteps, causes, effect, given);
    }

    private static int Ancestors(int[] parents, int set, int stopAt = 0)
    {
        for (int done = stopAt; (set & ~done) != 0;)
        {
            int node = BitOperations.TrailingZeroCount(set & ~done);
            done |= 1 << node;
            set |= parents[node];
        }

        return set;
    }

    // In the moral graph of the ancestors, where a variable and its parents are all joined.
    private static bool AreSeparated(int[] parents, int from, int to, int given)
    {
        int ancestors = Ancestors(parents, from | (1 << to) | given);
        for (int before = 0; before != from;)
        {
            before = from;
            for (int node = 0; node < parents.Length; node++)
            {
                int family = BruteForce.Has(ancestors, node) ? (parents[node] | (1 << node)) & ~given : 0;
                from |= (family & from) == 0 ? 0 : family;
            }
        }

        return !BruteForce.Has(from, to);
    }
}
