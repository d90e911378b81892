using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>A variable whose place relative to another matters, with the bit that each has among the other's candidates.</summary>
internal readonly record struct Rival(int Node, long BitHere, long BitThere);

/// <summary>
/// One annealing run over orders of the variables, in which each takes its best parents among those before it.
/// A move lifts a variable out and puts it back at a place drawn by the score, as in BOSS but at a temperature.
/// </summary>
internal sealed class OrderChain
{
    // A place this many temperatures worse than the best is never drawn.
    private const double Unlikely = 12;

    // At this temperature only places that tie for the best are drawn.
    private const double Frozen = 1e-4;

    // A variable is put somewhere within this middle share of its gap, which leaves room on both sides.
    private const double MiddleShare = 0.8;
    private const double EdgeShare = 0.1;

    private readonly ParentSets[] _sets;
    private readonly Rival[][] _rivals;
    private readonly SeededRandom _random;

    // For each variable: where it stands in the order, which of its candidates stand before it, and the best set among those.
    private readonly double[] _place;
    private readonly long[] _allowed;
    private readonly int[] _picked;

    // For the variable that is being moved, the score with it in each gap between its rivals.
    private readonly double[] _costs;

    public OrderChain(ParentSets[] sets, Rival[][] rivals, int[] order, SeededRandom random)
    {
        _sets = sets;
        _random = random;
        _rivals = Array.ConvertAll(rivals, some => (Rival[])some.Clone());
        _place = new double[sets.Length];
        _allowed = new long[sets.Length];
        _picked = new int[sets.Length];
        _costs = new double[sets.Length + 1];
        Visits = Array.ConvertAll(sets, set => new int[set.Count]);
        for (int i = 0; i < order.Length; i++)
        {
            _place[order[i]] = i;
        }

        for (int node = 0; node < sets.Length; node++)
        {
            foreach (Rival rival in rivals[node])
            {
                _allowed[node] |= _place[rival.Node] < _place[node] ? rival.BitHere : 0;
            }

            _picked[node] = sets[node].Best(_allowed[node]);
        }
    }

    /// <summary>For each variable, how often each of its sets was picked when <see cref="RecordVisits"/> was called.</summary>
    public int[][] Visits { get; }

    public double Score
    {
        get
        {
            double sum = 0;
            for (int node = 0; node < _sets.Length; node++)
            {
                sum += ScoreOf(node);
            }

            return sum;
        }
    }

    public int[] Order()
    {
        int[] order = new int[_sets.Length];
        for (int node = 0; node < order.Length; node++)
        {
            order[node] = node;
        }

        Array.Sort((double[])_place.Clone(), order);
        return order;
    }

    public long Picked(int node) => _sets[node].MaskAt(_picked[node]);

    public double ScoreOf(int node) => _sets[node].ScoreAt(_picked[node]);

    /// <summary>Each variable's parents, in rising order.</summary>
    public int[][] Parents()
    {
        var parents = new int[_sets.Length][];
        for (int node = 0; node < parents.Length; node++)
        {
            parents[node] = _sets[node].Members(Picked(node));
        }

        return parents;
    }

    public MixedGraph Dag()
    {
        var dag = new MixedGraph(_sets.Length);
        for (int node = 0; node < _sets.Length; node++)
        {
            foreach (int parent in _sets[node].Members(Picked(node)))
            {
                dag.Set(Edge.Directed(parent, node));
            }
        }

        return dag;
    }

    public void RecordVisits()
    {
        for (int node = 0; node < _sets.Length; node++)
        {
            Visits[node][_picked[node]]++;
        }
    }

    /// <summary>Moves every variable once, to one of its best places.</summary>
    public void SweepGreedily() => Sweep(Frozen);

    /// <summary>Moves every variable once. A place that is worse by the temperature is e times less likely.</summary>
    public void Sweep(double temperature)
    {
        // Places are halved again and again, so they are spread out anew.
        int[] order = Order();
        for (int i = 0; i < order.Length; i++)
        {
            _place[order[i]] = i;
        }

        _random.Shuffle<int>(order);
        foreach (int node in order)
        {
            Move(node, temperature);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int node, double temperature)
    {
        Rival[] rivals = _rivals[node];
        if (rivals.Length == 0)
        {
            return;
        }

        SortByPlace(rivals);
        ScorePlaces(node, rivals);
        int gap = Draw(_costs.AsSpan(0, rivals.Length + 1), temperature);
        double low = gap > 0 ? _place[rivals[gap - 1].Node] : Math.Min(0, _place[rivals[0].Node]) - 1;
        double high = gap < rivals.Length ? _place[rivals[gap].Node] : Math.Max(_sets.Length, low) + 1;
        _place[node] = low + ((high - low) * (EdgeShare + (MiddleShare * _random.NextDouble())));
        long allowed = 0;
        for (int i = 0; i < rivals.Length; i++)
        {
            (int other, long here, long there) = rivals[i];
            allowed |= i < gap ? here : 0;
            long theirs = i < gap ? _allowed[other] & ~there : _allowed[other] | there;
            if (theirs != _allowed[other])
            {
                Allow(other, theirs);
            }
        }

        Allow(node, allowed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Allow(int node, long candidates)
    {
        _allowed[node] = candidates;
        _picked[node] = _sets[node].Best(candidates);
    }

    // The total score, up to a constant, with the variable in each gap between its rivals. From last to first, its choices only shrink.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScorePlaces(int node, Rival[] rivals)
    {
        ParentSets own = _sets[node];
        long allowed = own.Useful;
        int best = 0;
        double others = 0;
        _costs[rivals.Length] = own.ScoreAt(0);
        for (int gap = rivals.Length - 1; gap >= 0; gap--)
        {
            (int other, long here, long there) = rivals[gap];
            ParentSets theirs = _sets[other];
            int picked = _picked[other];

            // Stepping in front of the rival lets it take this variable as a parent. Its present pick is one side of that difference.
            bool isBehindRival = (_allowed[other] & there) != there;
            if (isBehindRival)
            {
                others += theirs.ScoreAt(theirs.Best(_allowed[other] | there)) - theirs.ScoreAt(picked);
            }
            else if ((theirs.MaskAt(picked) & there) != 0)
            {
                others += theirs.ScoreAt(picked) - theirs.ScoreAt(theirs.Best(_allowed[other] & ~there, picked));
            }

            allowed &= ~here;
            best = own.Best(allowed, best);
            _costs[gap] = own.ScoreAt(best) + others;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Draw(Span<double> costs, double temperature)
    {
        double lowest = double.PositiveInfinity;
        foreach (double cost in costs)
        {
            lowest = cost < lowest ? cost : lowest;
        }

        // Each cost is replaced by the running total of the weights. Neighbouring gaps often cost the same, which saves the exponential.
        double total = 0;
        double lastCost = double.NaN;
        double weight = 0;
        for (int i = 0; i < costs.Length; i++)
        {
            if (costs[i] != lastCost)
            {
                lastCost = costs[i];
                double excess = (lastCost - lowest) / temperature;
                weight = excess > Unlikely ? 0 : Math.Exp(-excess);
            }

            total += weight;
            costs[i] = total;
        }

        double drawn = _random.NextDouble() * total;
        int gap = 0;
        while (gap < costs.Length - 1 && costs[gap] <= drawn)
        {
            gap++;
        }

        return gap;
    }

    // Insertion sort, since the rivals are nearly in order from the last time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByPlace(Rival[] rivals)
    {
        double[] places = _place;
        for (int i = 1; i < rivals.Length; i++)
        {
            Rival moved = rivals[i];
            int j = i;
            for (; j > 0 && places[rivals[j - 1].Node] > places[moved.Node]; j--)
            {
                rivals[j] = rivals[j - 1];
            }

            rivals[j] = moved;
        }
    }
}
