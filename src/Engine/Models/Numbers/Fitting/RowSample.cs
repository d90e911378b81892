using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A weighted sample of the distinct rows that have all of some columns. A row's values decide whether it is drawn, and its place.</summary>
/// <param name="Rows">Stored rows.</param>
/// <param name="Weights">How many of the table's rows each stands for.</param>
/// <param name="Evidence">The share of those rows that the sample is worth as evidence.</param>
internal sealed record RowSample(int[] Rows, double[] Weights, double Evidence)
{
    private const ulong LeftOut = 0;
    private const int RowsPerBucket = 4;

    /// <param name="columns">If the first is a category, its rare levels are thinned least.</param>
    /// <param name="most">About the most rows to keep.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowSample Of(CategoricalColumn[] columns, bool[] isNumber, int[]? weights, int most)
    {
        int stored = columns[0].Codes.Length;
        ulong[] room = ArrayPool<ulong>.Shared.Rent(stored);
        Span<ulong> keys = room.AsSpan(0, stored);
        WriteKeys(columns, isNumber, keys);

        // Equal rows share a bucket, so its weight bounds theirs. That rules most rows out before any are sorted.
        long fewestBuckets = Math.Max(stored / RowsPerBucket, RowsPerBucket * (long)Math.Min(stored, most));
        int buckets = (int)BitOperations.RoundUpToPowerOf2((uint)fewestBuckets + 1);
        int[] ofBucket = ArrayPool<int>.Shared.Rent(buckets);
        Array.Clear(ofBucket, 0, buckets);
        var ofGroup = new double[isNumber[0] ? 1 : columns[0].Levels.Count];
        int occupied = 0;
        for (int row = 0; row < stored; row++)
        {
            if (keys[row] != LeftOut)
            {
                occupied += ofBucket[BucketOf(keys[row])] == 0 ? 1 : 0;
                ofBucket[BucketOf(keys[row])] += weights?[row] ?? 1;
                ofGroup[GroupOf(row)] += weights?[row] ?? 1;
            }
        }

        double[] shares = Array.ConvertAll(ofGroup, total => occupied <= most ? 1 : Math.Min(1, most / (ofGroup.Length * total)));
        List<int> hopefuls = [];
        List<ulong> keysOfHopefuls = [];
        for (int row = 0; row < stored; row++)
        {
            if (keys[row] != LeftOut && SeededRandom.Fraction(keys[row]) < ofBucket[BucketOf(keys[row])] * shares[GroupOf(row)])
            {
                hopefuls.Add(row);
                keysOfHopefuls.Add(keys[row]);
            }
        }

        ArrayPool<ulong>.Shared.Return(room);
        ArrayPool<int>.Shared.Return(ofBucket);
        return Draw([.. keysOfHopefuls], [.. hopefuls], weights, row => shares[GroupOf(row)], shares.Length == 0 ? 1 : shares.Average());

        int BucketOf(ulong key) => (int)key & (buckets - 1);

        int GroupOf(int row) => isNumber[0] ? 0 : columns[0].Codes[row];
    }

    /// <summary>Each row's number, or the position of its level. A word among numbers is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ValuesOf(CategoricalColumn column, bool isNumber)
    {
        var values = new double[Rows.Length];
        for (int index = 0; index < values.Length; index++)
        {
            int row = Rows[index];
            values[index] = !isNumber ? column.Codes[row] : column.Numbers?[row] ?? column.LevelNumbers![column.Codes[row]];
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RowSample Draw(ulong[] keys, int[] rows, int[]? weights, Func<int, double> shareOf, double evidence)
    {
        Array.Sort(keys, rows);
        List<int> kept = [];
        List<double> standsFor = [];
        for (int first = 0, end = 0; first < keys.Length; first = end)
        {
            int weight = 0;
            for (; end < keys.Length && keys[end] == keys[first]; end++)
            {
                weight += weights?[rows[end]] ?? 1;
            }

            // A heavier row is kept more surely, so a sample never loses a common one.
            double chance = Math.Min(1, weight * shareOf(rows[first]));
            if (SeededRandom.Fraction(keys[first]) < chance)
            {
                kept.Add(rows[first]);
                standsFor.Add(weight / chance);
            }
        }

        return new([.. kept], [.. standsFor], evidence);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteKeys(CategoricalColumn[] columns, bool[] isNumber, Span<ulong> keys)
    {
        keys.Fill(SeededRandom.Mix(1));
        for (int place = 0; place < columns.Length; place++)
        {
            CategoricalColumn column = columns[place];
            ColumnCodes codes = column.Codes;
            ColumnNumbers? numbers = isNumber[place] ? column.Numbers : null;
            int blank = column.Levels.Count;
            for (int row = 0; row < keys.Length; row++)
            {
                int code = codes[row];
                double value = numbers is null ? code : numbers[row];
                bool isLeftOut = keys[row] == LeftOut || code == blank || (place == 0 && double.IsNaN(value));
                keys[row] = isLeftOut ? LeftOut : SeededRandom.Mix(keys[row] + BitConverter.DoubleToUInt64Bits(value));
            }
        }
    }
}
