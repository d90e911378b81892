using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Information;

/// <summary>
/// A table turned on its side: each row has a flag for each level of each variable. Adding up some rows' flags counts
/// all variables at once, at a small part of the cost of counting them one by one. The flags are cut into tiles of one vector.
/// </summary>
internal sealed class RowBits
{
    /// <summary>A variable with more levels gets no flags, since they would take more room than its codes by far.</summary>
    public const int MostLevels = 64;

    private const int BitsPerByte = 8;

    // Flags are first added in half-bytes and then in bytes. These many rows fill each.
    private const int RowsPerNibble = 15;
    private const int RowsPerByte = 255;

    // By tile and row. A tile's flag f is bit f / Vector<byte>.Count of byte f % Vector<byte>.Count.
    private readonly Vector<byte>[][] _tiles;
    private readonly int[] _firstFlag;

    public RowBits(CountingTable table, RunContext context)
    {
        _firstFlag = new int[table.VariableCount + 1];
        for (int variable = 0; variable < table.VariableCount; variable++)
        {
            // A blank is flagged as one more level.
            int flags = table.Levels(variable) + (table.IsIncomplete(variable) ? 1 : 0);
            _firstFlag[variable + 1] = _firstFlag[variable] + (table.Levels(variable) <= MostLevels ? flags : 0);
        }

        _tiles = new Vector<byte>[(_firstFlag[^1] + TileFlags - 1) / TileFlags][];
        context.For(_tiles.Length, tile => _tiles[tile] = MakeTile(table, tile));
    }

    public static int TileFlags => Vector<byte>.Count * BitsPerByte;

    public int Tiles => _tiles.Length;

    /// <summary>The flags of a variable's levels, counted over all tiles. Empty if it has too many levels.</summary>
    public Range FlagsOf(int variable) => _firstFlag[variable].._firstFlag[variable + 1];

    /// <summary>Adds the weight to each of a tile's counts, for each of the rows that has that flag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int tile, ReadOnlySpan<int> rows, int weight, Span<int> counts)
    {
        Debug.Assert(counts.Length == TileFlags, "There is a count for each flag.");
        Span<Vector<byte>> bytes = stackalloc Vector<byte>[BitsPerByte];
        for (int first = 0; first < rows.Length; first += RowsPerByte)
        {
            bytes.Clear();
            ReadOnlySpan<int> some = rows.Slice(first, Math.Min(RowsPerByte, rows.Length - first));
            for (int start = 0; start < some.Length; start += RowsPerNibble)
            {
                AddFlags(_tiles[tile], some.Slice(start, Math.Min(RowsPerNibble, some.Length - start)), bytes);
            }

            AddBytes(bytes, weight, MemoryMarshal.Cast<int, Vector<uint>>(counts));
        }
    }

    // Each of the four sums takes two bits of every byte, one in each half.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFlags(Vector<byte>[] tile, ReadOnlySpan<int> rows, Span<Vector<byte>> bytes)
    {
        var lowestOfEachHalf = new Vector<uint>(0x11111111);
        Vector<uint> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
        foreach (int row in rows)
        {
            Vector<uint> flags = Vector.AsVectorUInt32(tile[row]);
            sum0 += flags & lowestOfEachHalf;
            sum1 += (flags >>> 1) & lowestOfEachHalf;
            sum2 += (flags >>> 2) & lowestOfEachHalf;
            sum3 += (flags >>> 3) & lowestOfEachHalf;
        }

        AddHalves(sum0, ref bytes[0], ref bytes[4]);
        AddHalves(sum1, ref bytes[1], ref bytes[5]);
        AddHalves(sum2, ref bytes[2], ref bytes[6]);
        AddHalves(sum3, ref bytes[3], ref bytes[7]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddHalves(Vector<uint> sum, ref Vector<byte> low, ref Vector<byte> high)
    {
        var lowHalves = new Vector<uint>(0x0F0F0F0F);
        low += Vector.AsVectorByte(sum & lowHalves);
        high += Vector.AsVectorByte((sum >>> 4) & lowHalves);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddBytes(ReadOnlySpan<Vector<byte>> bytes, int weight, Span<Vector<uint>> counts)
    {
        Debug.Assert(BitOperations.IsPow2(weight), "A block's weight is one binary digit.");
        int shift = BitOperations.Log2((uint)weight);
        for (int bit = 0; bit < bytes.Length; bit++)
        {
            Vector.Widen(bytes[bit], out Vector<ushort> low, out Vector<ushort> high);
            Vector.Widen(low, out Vector<uint> first, out Vector<uint> second);
            Vector.Widen(high, out Vector<uint> third, out Vector<uint> fourth);
            counts[4 * bit] += first << shift;
            counts[(4 * bit) + 1] += second << shift;
            counts[(4 * bit) + 2] += third << shift;
            counts[(4 * bit) + 3] += fourth << shift;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<byte>[] MakeTile(CountingTable table, int tile)
    {
        var rows = new Vector<byte>[table.Codes(0).Length];
        int start = tile * TileFlags;
        for (int variable = 0; variable < table.VariableCount && _firstFlag[variable] < start + TileFlags; variable++)
        {
            bool hasFlagsHere = _firstFlag[variable + 1] > Math.Max(start, _firstFlag[variable]);
            ColumnCodes codes = table.Codes(variable);
            for (int row = 0; hasFlagsHere && row < rows.Length; row++)
            {
                uint flag = (uint)(_firstFlag[variable] + codes[row] - start);
                if (flag < TileFlags)
                {
                    Span<byte> bytes = MemoryMarshal.AsBytes(rows.AsSpan(row, 1));
                    bytes[(int)(flag % Vector<byte>.Count)] |= (byte)(1 << (int)(flag / Vector<byte>.Count));
                }
            }
        }

        return rows;
    }
}
