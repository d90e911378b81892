using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Benchmarks;

/// <summary>The counting kernels' rates on one thread, beside the rate at which that thread can merely read memory.</summary>
internal static class KernelSpeed
{
    private const int Rows = 1_000_000;

    private delegate void Kernel(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result);

    public static void Run()
    {
        var memory = new long[1 << 27];
        Array.Fill(memory, 1);
        double bandwidth = memory.Length * 8.0 / Bench.BestSeconds(5, () => ArgumentOutOfRangeException.ThrowIfZero(Sum(memory)));
        (Kernel bitSets, Kernel histogram, Kernel hashing) = (new BitSetKernel(BitCounts.Best).Count, new HistogramKernel().Count, new SparseKernel().Count);
        (string, Kernel, int, int)[] cases =
            [("bit sets", bitSets, 2, 3), ("bit sets", bitSets, 4, 3), ("histogram", histogram, 3, 10), ("histogram", histogram, 5, 10), ("hashing", hashing, 8, 10)];
        var result = new CellList();
        foreach ((string kernel, Kernel count, int variables, int levels) in cases)
        {
            CountingTable table = Noise(variables, levels);
            int[] set = [.. Enumerable.Range(0, variables)];
            double seconds = Bench.BestSeconds(30, () => count(table, set, [], result));
            double naive = Bench.BestSeconds(3, () => NaiveCount.Of(table, set, [], []));
            Bench.Report(
                ("Kernel", kernel), ("Table", $"{variables} variables of {levels} levels"), ("Million rows/s", Rows / seconds / 1e6), ("Times naive", naive / seconds),
                ("GB/s of codes", (double)Rows * variables / seconds / 1e9), ("Memory, GB/s", bandwidth / 1e9));
        }
    }

    private static CountingTable Noise(int variables, int levels)
    {
        var random = new SeededRandom(1);
        ColumnCodes[] codes = [.. Enumerable.Range(0, variables).Select(_ => new ColumnCodes(Enumerable.Range(0, Rows).Select(_ => (byte)random.Next(levels)).ToArray()))];
        return new(codes, [.. Enumerable.Repeat(levels, variables)], new bool[variables], null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Sum(long[] memory)
    {
        Vector<long> sum = Vector<long>.Zero;
        foreach (Vector<long> part in MemoryMarshal.Cast<long, Vector<long>>(memory))
        {
            sum += part;
        }

        return Vector.Sum(sum);
    }
}
