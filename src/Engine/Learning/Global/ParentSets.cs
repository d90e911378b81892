using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// The parent sets of one variable that have been scored, as masks over its candidates.
/// The order search picks among them, and those that it picks are grown and shrunk for its next round.
/// </summary>
internal sealed class ParentSets
{
    public const int MostCandidates = 64;

    private ModelScore _score;
    private readonly int _node;
    private readonly List<int> _candidates = [];
    private readonly HashSet<long> _scored = [];
    private readonly HashSet<long> _widened = [];

    // For each set that was expanded, how many candidates there were then.
    private readonly Dictionary<long, int> _expanded = [];
    private readonly List<long> _freshMasks = [];
    private readonly List<double> _freshScores = [];

    // The sets that beat all their subsets, best first. No other can ever be picked.
    private long[] _masks = [];
    private double[] _scores = [];

    public ParentSets(ModelScore score, int node)
    {
        _score = score;
        _node = node;
        Score(0);
    }

    public int Node => _node;

    public List<int> Candidates => _candidates;

    public int Count => _masks.Length;

    /// <summary>The candidates that are in a set that can be picked.</summary>
    public long Useful { get; private set; }

    public void AddCandidate(int candidate)
    {
        if (_candidates.Count < MostCandidates && !_candidates.Contains(candidate))
        {
            _candidates.Add(candidate);
        }
    }

    /// <summary>The variable's part in a DAG's score, with its edges. The parents are in rising order.</summary>
    public double ScoreOf(int[] parents)
    {
        double sum = _score.Family(_node, parents);
        Array.ForEach(parents, parent => sum += EdgeCost(parent));
        return sum;
    }

    /// <summary>The order search needs a cost that does not depend on the rest of the graph, so it supposes one edge a variable.</summary>
    public double EdgeCost(int parent) => _score.PairCost(_node, parent) + _score.ChoiceCost(_score.VariableCount);

    /// <summary>Adds a set that the climb found, and those with one member less, under the climb's score.</summary>
    public void Include(int[] parents, ModelScore score)
    {
        _score = score;
        Array.ForEach(parents, AddCandidate);
        if (parents.Length > score.MostParentsOf(_node))
        {
            return;
        }

        long mask = MaskOf(parents);
        foreach (long set in parents.Select(parent => mask & ~MaskOf([parent])).Append(mask))
        {
            // A compact model may score a known set better.
            _scored.Remove(set);
            Score(set);
        }

        Publish();
    }

    /// <summary>Scores a set, and makes its members candidates. Where there is no room for some, it scores the rest.</summary>
    public void Add(int[] parents)
    {
        Array.ForEach(parents, AddCandidate);
        Score(MaskOf(parents));
    }

    /// <summary>True once for each set of candidates.</summary>
    public bool IsFirstWidening(int[] parents) => _widened.Add(MaskOf(parents));

    public bool MayGain(int[] parents, int other, bool keep = true) =>
        parents.Length < _score.MostParents && _score.MayGain(_node, parents, other, EdgeCost(other), keep);

    /// <summary>The position of the best set within the allowed candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Best(long allowed, int from = 0)
    {
        long[] masks = _masks;
        while (!IsSubset(masks[from], allowed))
        {
            from++;
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ScoreAt(int position) => _scores[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MaskAt(int position) => _masks[position];

    /// <summary>The mask of those of the variables that are candidates.</summary>
    public long MaskOf(ReadOnlySpan<int> parents)
    {
        long mask = 0;
        foreach (int parent in parents)
        {
            int index = _candidates.IndexOf(parent);
            mask |= index < 0 ? 0 : Bit(index);
        }

        return mask;
    }

    /// <summary>In rising order.</summary>
    public int[] Members(long mask)
    {
        var members = new int[BitOperations.PopCount((ulong)mask)];
        for (int i = 0; i < members.Length; i++)
        {
            int lowest = BitOperations.TrailingZeroCount(mask);
            members[i] = _candidates[lowest];
            mask ^= Bit(lowest);
        }

        Array.Sort(members);
        return members;
    }

    /// <summary>Scores the set, and the promising ones that differ from it in one candidate.</summary>
    public void Expand(long mask, RunContext context)
    {
        int[] parents = Members(mask);
        if (parents.Length > _score.MostParents)
        {
            return;
        }

        Score(mask);
        for (int i = _expanded.GetValueOrDefault(mask); i < _candidates.Count; i++)
        {
            context.ThrowIfCancelled();
            long next = mask ^ Bit(i);
            bool isSmaller = IsSubset(next, mask);
            if (!_scored.Contains(next) && (isSmaller || MayGain(parents, _candidates[i])))
            {
                Score(next);
            }
        }

        _expanded[mask] = _candidates.Count;
    }

    /// <summary>Makes the newly scored sets available.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Publish()
    {
        long[] masks = [.. _masks, .. _freshMasks];
        double[] scores = [.. _scores, .. _freshScores];
        Array.Sort(scores, masks);
        _freshMasks.Clear();
        _freshScores.Clear();
        int kept = 0;
        Useful = 0;
        for (int i = 0; i < masks.Length; i++)
        {
            int better = 0;
            while (better < kept && !IsSubset(masks[better], masks[i]))
            {
                better++;
            }

            bool beatsItsSubsets = better == kept;
            if (beatsItsSubsets)
            {
                Useful |= masks[i];
                masks[kept] = masks[i];
                scores[kept] = scores[i];
                kept++;
            }
        }

        _masks = masks[..kept];
        _scores = scores[..kept];
    }

    private static long Bit(int candidate) => 1L << candidate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSubset(long set, long of) => (set & ~of) == 0;

    private void Score(long mask)
    {
        if (_scored.Add(mask))
        {
            _freshMasks.Add(mask);
            _freshScores.Add(ScoreOf(Members(mask)));
        }
    }
}
