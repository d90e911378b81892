using System.Numerics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// The counts of a variable set's occupied cells, which is all that the scores need.
/// Sums over them are taken in fixed point, so the order of the cells cannot matter.
/// </summary>
internal sealed class CellCounts : CacheEntry
{
    private const int SmallCounts = 64;
    private static readonly double[] KnownNLogN = new double[1 << 15];

    // Pairs of a small count and how often it occurs, up to _largeStart; then the large counts.
    private readonly int[] _packed;
    private readonly int _largeStart;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellCounts(SetKey key, ReadOnlySpan<int> counts)
        : base(key)
    {
        Span<int> repeats = stackalloc int[SmallCounts];
        ulong smallSeen = 0;
        int large = 0, rows = 0;
        foreach (int count in counts)
        {
            rows += count;
            if (count < SmallCounts)
            {
                repeats[count]++;
                smallSeen |= 1UL << count;
            }
            else
            {
                large++;
            }
        }

        (Rows, Occupied) = (rows, counts.Length);
        _largeStart = 2 * BitOperations.PopCount(smallSeen);
        _packed = new int[_largeStart + large];
        double scale = Scale(rows, 0);
        long sum = 0;
        int next = 0;
        for (; smallSeen != 0; smallSeen &= smallSeen - 1)
        {
            int count = BitOperations.TrailingZeroCount(smallSeen);
            _packed[next++] = count;
            _packed[next++] = repeats[count];
            sum += (long)(NLogN(count) * scale) * repeats[count];
        }

        for (int i = 0; next < _packed.Length; i++)
        {
            if (counts[i] >= SmallCounts)
            {
                _packed[next++] = counts[i];
                sum += (long)(NLogN(counts[i]) * scale);
            }
        }

        SumNLogN = sum / scale;
    }

    public int Rows { get; }

    public int Occupied { get; }

    /// <summary>T(S), the sum of n log n.</summary>
    public double SumNLogN { get; }

    /// <summary>The set's entropy, in nats times rows.</summary>
    public double Entropy => NLogN(Rows) - SumNLogN;

    public override long Bytes => 104 + (4L * _packed.Length);

    /// <summary>R(S, r), the sum of log C(n, r).</summary>
    public double SumNmlCost(int levels) => Sum(NmlCost.For(levels));

    /// <summary>The sum of a cost over the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(CellCost cost)
    {
        double scale = Scale(Rows, cost.Levels);
        int[] packed = _packed;
        long sum = 0;
        for (int i = 0; i < _largeStart; i += 2)
        {
            sum += (long)(cost.Of(packed[i]) * scale) * packed[i + 1];
        }

        for (int i = _largeStart; i < packed.Length; i++)
        {
            sum += (long)(cost.Of(packed[i]) * scale);
        }

        return sum / scale;
    }

    // Every sum stays below twice rows * log(max(rows, levels)), so this is the finest scale that cannot overflow.
    private static double Scale(int rows, int levels) =>
        1L << (61 - BitOperations.Log2(((ulong)rows + 1) * (ulong)(BitOperations.Log2((uint)Math.Max(rows, levels)) + 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NLogN(int n)
    {
        double[] known = KnownNLogN;
        if (n >= known.Length)
        {
            return n * Math.Log(n);
        }

        return known[n] != 0 || n <= 1 ? known[n] : known[n] = n * Math.Log(n);
    }
}
