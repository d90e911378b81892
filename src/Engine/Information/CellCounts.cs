using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>
/// The counts of a variable set's occupied cells, which is all that the scores need.
/// Sums over them are taken in fixed point, so the order of the cells cannot matter.
/// </summary>
/// <param name="record">As <see cref="Pack"/> gives it.</param>
internal readonly struct CellCounts(ArraySegment<int> record)
{
    // Counts below this are common, so each is stored once. It is the number of bits in the word that says which occur.
    private const int SmallCounts = 64;

    // A record starts with a header: T(S) as a double in places 0 and 1, then these three numbers.
    // After it come pairs of a small count and the number of cells that have it, and then each large count.
    private const int RowsAt = 2;
    private const int OccupiedAt = 3;
    private const int LargeStartAt = 4;
    private const int HeaderLength = 5;

    private static readonly double[] KnownNLogN = new double[1 << 15];

    [ThreadStatic]
    private static int[]? _buffer;

    public int Rows => record[RowsAt];

    public int Occupied => record[OccupiedAt];

    /// <summary>T(S), the sum of n log n.</summary>
    public double SumNLogN
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(record.Count >= HeaderLength, "The double lies within the record.");
            return Unsafe.ReadUnaligned<double>(ref Unsafe.As<int, byte>(ref record.Array![record.Offset]));
        }
    }

    /// <summary>The set's entropy (the paper's equation 3, with q = p), in nats times rows.</summary>
    public double Entropy => NLogN(Rows) - SumNLogN;

    /// <summary>The record for these counts. It holds until this thread packs again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ReadOnlySpan<int> Pack(ReadOnlySpan<int> counts)
    {
        Span<int> repeats = stackalloc int[SmallCounts];
        ulong smallSeen = 0;
        int large = 0;
        int rows = 0;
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

        int largeStart = HeaderLength + (2 * BitOperations.PopCount(smallSeen));
        int length = largeStart + large;
        int[] packed = BufferFor(length);
        int next = HeaderLength;
        double scale = Scale(rows, 0);
        long sum = 0;
        for (; smallSeen != 0; smallSeen = Bits.WithoutLowest(smallSeen))
        {
            int count = BitOperations.TrailingZeroCount(smallSeen);
            packed[next++] = count;
            packed[next++] = repeats[count];
            sum += (long)(NLogN(count) * scale) * repeats[count];
        }

        for (int i = 0; next < length; i++)
        {
            if (counts[i] >= SmallCounts)
            {
                packed[next++] = counts[i];
                sum += (long)(NLogN(counts[i]) * scale);
            }
        }

        Unsafe.WriteUnaligned(ref Unsafe.As<int, byte>(ref packed[0]), sum / scale);
        packed[RowsAt] = rows;
        packed[OccupiedAt] = counts.Length;
        packed[LargeStartAt] = largeStart;
        return packed.AsSpan(0, length);
    }

    /// <summary>R(S, r), the sum of log C(n, r): the second term of the paper's equation 14.</summary>
    public double SumNmlCost(int levels) => Sum(NmlCost.For(levels));

    /// <summary>The sum of a cost over the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(CellCost cost)
    {
        ReadOnlySpan<int> packed = record;
        double scale = Scale(packed[RowsAt], cost.Levels);
        int largeStart = packed[LargeStartAt];
        long sum = 0;
        for (int i = HeaderLength; i < largeStart; i += 2)
        {
            sum += (long)(cost.Of(packed[i]) * scale) * packed[i + 1];
        }

        foreach (int count in packed[largeStart..])
        {
            sum += (long)(cost.Of(count) * scale);
        }

        return sum / scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int[] BufferFor(int length)
    {
        int[]? buffer = _buffer;
        if (buffer is null || buffer.Length < length)
        {
            buffer = new int[2 * length];
            _buffer = buffer;
        }

        return buffer;
    }

    // Every sum stays below twice rows * log(max(rows, levels)), so this is the finest scale that cannot overflow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Scale(int rows, int levels)
    {
        int bitsPerRow = BitOperations.Log2((uint)Math.Max(rows, levels)) + 1;
        ulong bound = ((ulong)rows + 1) * (ulong)bitsPerRow;
        return 1L << (61 - BitOperations.Log2(bound));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NLogN(int n)
    {
        double[] known = KnownNLogN;
        if (n >= known.Length)
        {
            return n * Math.Log(n);
        }

        // Zero is right for 0 and 1, and otherwise means not yet computed. Threads that race write the same value.
        double value = known[n];
        if (value == 0 && n > 1)
        {
            value = n * Math.Log(n);
            known[n] = value;
        }

        return value;
    }
}
