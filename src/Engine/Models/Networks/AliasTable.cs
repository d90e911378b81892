using System.Runtime.CompilerServices;

namespace CausalDiscovery.Evaluation;

/// <summary>Walker's alias method for each row of a probability table: one random number a draw, however many levels there are.</summary>
internal sealed class AliasTable
{
    private const double One = 1L << 32;

    private readonly int _levels;

    // A draw picks a slot of its row evenly. It keeps that level if it falls below the threshold, and else takes the alias.
    private readonly (uint Threshold, int Alias)[] _slots;

    public AliasTable(IReadOnlyList<double> probabilities, int levels)
    {
        (_levels, _slots) = (levels, new (uint, int)[probabilities.Count]);
        var (shares, small, large) = (new double[levels], new Stack<int>(), new Stack<int>());
        for (int first = 0; first < _slots.Length; first += levels)
        {
            for (int level = 0; level < levels; level++)
            {
                shares[level] = probabilities[first + level];
            }

            FillRow(_slots.AsSpan(first, levels), shares, small, large);
        }
    }

    /// <summary>Draws a level for each of the rows of the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ReadOnlySpan<int> rows, SeededRandom random, Span<ushort> drawn)
    {
        ((uint Threshold, int Alias)[] slots, int levels) = (_slots, _levels);
        for (int i = 0; i < rows.Length; i++)
        {
            ulong bits = random.NextBits();
            int level = (int)(((bits >> 32) * (uint)levels) >> 32);
            (uint threshold, int alias) = slots[(rows[i] * levels) + level];

            // A branch here could not be predicted.
            int keep = (int)(((long)(uint)bits - threshold) >> 63);
            drawn[i] = (ushort)(alias ^ ((alias ^ level) & keep));
        }
    }

    private static void FillRow(Span<(uint, int)> slots, double[] shares, Stack<int> small, Stack<int> large)
    {
        double scale = shares.Length / shares.Sum();
        small.Clear();
        large.Clear();
        for (int level = 0; level < shares.Length; level++)
        {
            slots[level] = (0, level);
            ((shares[level] *= scale) < 1 ? small : large).Push(level);
        }

        while (small.TryPop(out int poor) && large.TryPop(out int rich))
        {
            slots[poor] = ((uint)(shares[poor] * One), rich);
            ((shares[rich] = shares[rich] + shares[poor] - 1) < 1 ? small : large).Push(rich);
        }
    }
}
