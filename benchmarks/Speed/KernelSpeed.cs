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

    public static void Run()
    {
        var memory = new long[1 << 27];
        Array.Fill(memory, 1);
        double bandwidth = memory.Length * 8.0 / Bench.BestSeconds(5, () => ArgumentOutOfRangeException.ThrowIfZero(Sum(memory)));
        foreach ((string kernel, int variables, int levels) in new[] { ("bit sets", 2, 3), ("bit sets", 4, 3), ("histogram", 3, 10), ("histogram", 5, 10), ("hashing", 8, 10) })
        {
            CountingTable table = Noise(variables, levels);
            int[] set = [.. Enumerable.Range(0, variables)];
            double seconds = Bench.BestSeconds(30, () => CellCounter.ForThisThread.Count(table, set, []));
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
