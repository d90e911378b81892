using System.Runtime.CompilerServices;

namespace CausalDiscovery.Formats;

/// <summary>Rules out, from a few bytes of a record, that it is a header again: however quoted or spaced, in any case and order.</summary>
internal sealed class HeaderFilter
{
    private const int Slots = 1 << 16;
    private const int LowerCase = 0x20;

    private readonly bool[] _isName = new bool[Slots];

    // One look at a byte settles most rows.
    private readonly bool[] _mayStartName = new bool[256];

    public HeaderFilter()
    {
        for (int b = 0; b < _mayStartName.Length; b++)
        {
            _mayStartName[b] = IsWrapping((byte)b);
        }
    }

    public void Add(RecordScanner scanner, int record)
    {
        for (int i = 0; i < scanner.Width(record); i++)
        {
            ReadOnlySpan<byte> name = Unwrap(scanner.Cell(record, i));
            _isName[SlotOf(name)] = true;
            if (!name.IsEmpty)
            {
                _mayStartName[name[0] | LowerCase] = true;
                _mayStartName[name[0] & ~LowerCase] = true;
            }
        }

        // Empty cells are common in data, and show nothing.
        _isName[0] = false;
    }

    /// <summary>The first or the second cell may be a name, and so may most of those that hold anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayMatch(RecordScanner scanner, int record)
    {
        bool hasSecond = scanner.Width(record) > 1;
        bool mayStart = _mayStartName[scanner.FirstByte(record, 0)] || (hasSecond && _mayStartName[scanner.FirstByte(record, 1)]);
        return mayStart && (_isName[SlotOf(scanner.Cell(record, 0))] || (hasSecond && _isName[SlotOf(scanner.Cell(record, 1))])) && MostMayMatch(scanner, record);
    }

    // By the first and last letter without their case, and the length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty || IsWrapping(cell[0]) || IsWrapping(cell[^1]))
        {
            cell = Unwrap(cell);
        }

        return cell.IsEmpty ? 0 : (((cell[0] | LowerCase) * 521) + ((cell[^1] | LowerCase) * 31) + (cell.Length * 8191)) & (Slots - 1);
    }

    // Spaces, quotes, and the first byte of the byte-order mark that a joined file brings along.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWrapping(byte b) => b is <= (byte)'\'' or 0xEF;

    private static ReadOnlySpan<byte> Unwrap(ReadOnlySpan<byte> cell)
    {
        int start = cell is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        int end = cell.Length;
        while (start < end && cell[start] <= '\'')
        {
            start++;
        }

        while (start < end && cell[end - 1] <= '\'')
        {
            end--;
        }

        return cell[start..end];
    }

    private bool MostMayMatch(RecordScanner scanner, int record)
    {
        const int MostCellsTried = 16;
        int lead = 0;
        for (int i = 0; i < Math.Min(scanner.Width(record), MostCellsTried); i++)
        {
            int slot = SlotOf(scanner.Cell(record, i));
            lead += slot == 0 ? 0 : _isName[slot] ? 1 : -1;
        }

        return lead > 0;
    }
}
