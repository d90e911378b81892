using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Data;

/// <summary>The two passes that typing makes over every cell.</summary>
internal static class CodeKernels
{
    // Below this, compiling the vector loop takes longer than it saves.
    private const int FewestVectorRows = 100_000;

    /// <summary>How many rows have each code, by their weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Count(NativeList codes, int[]? weights, int size)
    {
        var counts = new int[size];
        Span<byte> bytes = codes.Bytes;
        int row = 0;
        if (codes.ItemSize == sizeof(byte) && weights is null)
        {
            // Four tallies, so that a run of one code does not wait on one counter.
            var lanes = new int[4 * size];
            for (; row < bytes.Length - 3; row += 4)
            {
                lanes[4 * bytes[row]]++;
                lanes[(4 * bytes[row + 1]) + 1]++;
                lanes[(4 * bytes[row + 2]) + 2]++;
                lanes[(4 * bytes[row + 3]) + 3]++;
            }

            for (int i = 0; i < lanes.Length; i++)
            {
                counts[i / 4] += lanes[i];
            }
        }

        for (; row < codes.Count; row++)
        {
            counts[codes.ItemSize == sizeof(byte) ? bytes[row] : codes.Words[row]] += weights?[row] ?? 1;
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Translate(ReadOnlySpan<byte> from, int[] map, Span<byte> to)
    {
        int row = from.Length >= FewestVectorRows && map.Length <= Vector128<byte>.Count && Vector128.IsHardwareAccelerated ? TranslateVectors(from, map, to) : 0;
        for (; row < from.Length; row++)
        {
            to[row] = (byte)map[from[row]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int TranslateVectors(ReadOnlySpan<byte> from, int[] map, Span<byte> to)
    {
        Vector128<byte> table = Vector128<byte>.Zero;
        for (int code = 0; code < map.Length; code++)
        {
            table = table.WithElement(code, (byte)map[code]);
        }

        int row = 0;
        for (; row <= from.Length - Vector128<byte>.Count; row += Vector128<byte>.Count)
        {
            Vector128.Shuffle(table, Vector128.Create(from[row..])).CopyTo(to[row..]);
        }

        return row;
    }
}
