using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Finds a good DAG. Each round anneals over orders with the parent sets scored so far, then scores the neighbours of the sets
/// that were picked. Threads work on separate chains or variables, so their number cannot matter.
/// </summary>
internal sealed class OrderSearch
{
    // The hottest chain starts at this temperature a row, and each further one at half the last.
    private const double Heat = 0.05;
    private const double LeastFirstTemperature = 2;
    private const double LastTemperature = 0.3;
    private const int HeatLevels = 4;

    // A set is expanded if the chains picked it this often after their hot sweeps.
    private const int FewestVisits = 2;
    private const double HotShare = 0.3;

    // The chains that look for rivals of the final graph stay warmer, so that they pass through graphs a few nats worse.
    private const int RivalChains = 8;
    private const int RivalSweeps = 40;
    private const double RivalLeastHeat = 6;
    private const double RivalLastHeat = 1;

    private readonly CandidateParents _candidates;
    private readonly ParentSets[] _sets;
    private readonly SearchBudget _budget;
    private readonly RunContext _context;
    private readonly int _rows;
    private readonly int _seed;
    private int[] _order;
    private double _score = double.PositiveInfinity;

    public OrderSearch(ModelScore score, CandidateParents candidates, MixedGraph start, GlobalOptions options, RunContext context)
    {
        _candidates = candidates;
        _budget = options.Budget;
        _seed = options.Seed;
        _context = context;
        _rows = score.Models.Rows;
        _order = start.TopologicalOrder()!;
        _sets = new ParentSets[start.Count];
        context.For(start.Count, node => _sets[node] = candidates.FirstSets(node, start, _budget.FirstCandidates), "Global score: first parent sets");
    }

    /// <summary>For each variable, those that are a useful parent or child of it, in rising order.</summary>
    public int[][] Partners() => Array.ConvertAll(Rivals(), rivals => Array.ConvertAll(rivals, rival => rival.Node));

    public bool HasAllCandidates(int node) => _sets[node].Candidates.Count == ParentSets.MostCandidates;

    /// <summary>The best DAG after each round.</summary>
    public IEnumerable<MixedGraph> Rounds()
    {
        for (int round = 0; ; round++)
        {
            Rival[][] rivals = Rivals();
            var chains = new OrderChain[_budget.Chains];
            _context.For(chains.Length, chain => chains[chain] = Anneal(rivals, round, chain));
            var best = new OrderChain(_sets, rivals, _order, new(_seed));
            foreach (OrderChain chain in chains)
            {
                int[] crossed = chain.Score < best.Score - Climb.Tie ? Crossover.Order(chain, best) : Crossover.Order(best, chain);
                best = new(_sets, rivals, crossed, new(_seed));
            }

            bool improved = best.Score < _score - Climb.Tie;
            _order = best.Order();
            _score = best.Score;
            MixedGraph dag = best.Dag();
            yield return dag;
            bool hasSettled = round + 1 >= _budget.FewestRounds && !improved;
            if (hasSettled || round + 1 >= _budget.MostRounds)
            {
                yield break;
            }

            string status = FormattableString.Invariant($"Global score: order search, round {round + 2}");
            _candidates.Widen(_sets, dag, status);
            _context.For(_sets.Length, node => Expand(node, best, chains), status);
        }
    }

    /// <summary>Anneals once more, from the final graph, and notes how near the DAGs on the way come to it.</summary>
    public RivalGraphs RivalsOf(ScoredGraph graph, MixedGraph required, RunContext context)
    {
        const string Status = "Confidence: rival graphs";
        context.For(_sets.Length, node => _sets[node].Include(graph.Graph.Parents(node), graph.ModelScore), Status);
        Rival[][] rivals = Rivals();
        int[] order = graph.Graph.TopologicalOrder()!;
        var found = new RivalGraphs[RivalChains];
        context.For(found.Length, index => found[index] = Wander(index), Status);
        Array.ForEach(found, found[0].Merge);
        return found[0];

        RivalGraphs Wander(int index)
        {
            var seen = new RivalGraphs(graph, required, _sets);
            var chain = new OrderChain(_sets, rivals, order, new(_seed, -1 - index));
            double first = Math.Max(RivalLeastHeat, _rows * Heat / (1 << index));
            for (int sweep = 0; sweep < RivalSweeps; sweep++)
            {
                context.ThrowIfCancelled();
                chain.Sweep(first * Math.Pow(RivalLastHeat / first, sweep / (RivalSweeps - 1.0)));
                seen.Observe(chain);
            }

            return seen;
        }
    }

    private OrderChain Anneal(Rival[][] rivals, int round, int index)
    {
        var chain = new OrderChain(_sets, rivals, _order, new(_seed, (round * _budget.Chains) + index));
        double first = Math.Max(LeastFirstTemperature, _rows * Heat / (1 << (index % HeatLevels)));
        for (int sweep = 0; sweep < _budget.Sweeps; sweep++)
        {
            _context.ThrowIfCancelled();
            double cooled = sweep / (_budget.Sweeps - 1.0);
            chain.Sweep(first * Math.Pow(LastTemperature / first, cooled));
            if (sweep >= _budget.Sweeps * HotShare)
            {
                chain.RecordVisits();
            }
        }

        chain.SweepGreedily();
        chain.SweepGreedily();
        return chain;
    }

    private void Expand(int node, OrderChain best, OrderChain[] chains)
    {
        ParentSets sets = _sets[node];
        sets.Expand(best.Picked(node), _context);
        for (int position = 0; position < sets.Count; position++)
        {
            int visits = 0;
            Array.ForEach(chains, chain => visits += chain.Visits[node][position]);
            if (visits >= FewestVisits)
            {
                sets.Expand(sets.MaskAt(position), _context);
            }
        }

        sets.Publish();
    }

    private Rival[][] Rivals()
    {
        NodeSet[] related = NodeSet.Many(_sets.Length);
        for (int node = 0; node < _sets.Length; node++)
        {
            foreach (int parent in _sets[node].Members(_sets[node].Useful))
            {
                related[node].Add(parent);
                related[parent].Add(node);
            }
        }

        var rivals = new Rival[_sets.Length][];
        for (int node = 0; node < _sets.Length; node++)
        {
            rivals[node] = Array.ConvertAll(related[node].ToArray(), other => new Rival(other, UsefulBit(node, other), UsefulBit(other, node)));
        }

        return rivals;

        long UsefulBit(int node, int parent) => _sets[node].MaskOf([parent]) & _sets[node].Useful;
    }
}
