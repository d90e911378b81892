using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>A column's level number in each stored row: a byte a cell where the codes fit, else two.</summary>
internal readonly struct ColumnCodes
{
    public ColumnCodes(byte[] narrow) => Narrow = narrow;

    public ColumnCodes(ushort[] wide) => Wide = wide;

    public byte[]? Narrow { get; }

    public ushort[]? Wide { get; }

    public int Length => Narrow?.Length ?? Wide!.Length;

    /// <summary>Set only while a column is being built.</summary>
    public int this[int row]
    {
        get => Narrow is { } narrow ? narrow[row] : Wide![row];
        set
        {
            if (Narrow is { } narrow)
            {
                narrow[row] = (byte)value;
            }
            else
            {
                Wide![row] = (ushort)value;
            }
        }
    }

    /// <summary>Room for the codes 0 to <paramref name="levels"/>, the last of which means missing.</summary>
    public static ColumnCodes Allocate(int rows, int levels) =>
        levels <= byte.MaxValue ? new(new byte[rows]) : new(new ushort[rows]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ColumnCodes Select(ReadOnlySpan<int> rows)
    {
        ColumnCodes selected = Narrow is null ? new(new ushort[rows.Length]) : new(new byte[rows.Length]);
        for (int i = 0; i < rows.Length; i++)
        {
            selected[i] = this[rows[i]];
        }

        return selected;
    }
}
