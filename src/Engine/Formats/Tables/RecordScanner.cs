using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CausalDiscovery.Formats;

/// <summary>
/// Finds where the records and cells of a block of text begin and end. It copies nothing: quotes and spaces stay in
/// the cells, and are taken off once for each distinct cell.
/// </summary>
internal sealed unsafe class RecordScanner
{
    private const int Stride = 64;

    private int[] _bounds = new int[1 << 12];
    private int[] _firsts = new int[1 << 8];
    private int[] _lines = new int[1 << 8];
    private TextBlocks _text = null!;
    private long _firstLine;

    /// <summary>For each record in turn: the position before its first cell, and the position after each cell.</summary>
    public int[] Bounds => _bounds;

    /// <summary>The number of whole records found.</summary>
    public int Count { get; private set; }

    /// <summary>The line of a quote whose cell does not end where the quote does, or 0. The scan stops there.</summary>
    public long BrokenQuoteLine { get; private set; }

    /// <summary>The line of a quote still open at the end of the block, or 0.</summary>
    public long OpenQuoteLine { get; private set; }

    /// <summary>Where the text goes on after the records found.</summary>
    public int Next => Start(Count);

    /// <summary>Where a record starts in the text. The record may be the one after the last.</summary>
    public int Start(int record) => _bounds[_firsts[record]] + 1;

    /// <summary>The record's place in <see cref="Bounds"/>.</summary>
    public int First(int record) => _firsts[record];

    public int Width(int record) => _firsts[record + 1] - _firsts[record] - 1;

    /// <summary>The line on which a record starts. The record may be the one after the last.</summary>
    public long Line(int record) => _firstLine + _lines[record];

    public ReadOnlySpan<byte> Cell(int record, int cell) => Between(_firsts[record] + cell, _firsts[record] + cell + 1);

    /// <summary>For an empty cell, it is the separator or line end after it.</summary>
    public byte FirstByte(int record, int cell) => _text.Bytes[_bounds[_firsts[record] + cell] + 1];

    public ReadOnlySpan<byte> Record(int record) => Between(_firsts[record], _firsts[record + 1] - 1);

    /// <summary>Copies a short record's bounds to the spare room, with empty cells added, and gives their place.</summary>
    public int Pad(int record, int width, ref int spare)
    {
        int first = spare = Math.Max(spare, _firsts[Count] + 1);
        if ((spare += width + 1) > _bounds.Length)
        {
            Array.Resize(ref _bounds, 2 * spare);
        }

        for (int i = 0; i <= width; i++)
        {
            _bounds[first + i] = i <= Width(record) ? _bounds[_firsts[record] + i] : _bounds[first + i - 1] + 1;
        }

        return first;
    }

    /// <summary>Scans the unconsumed lines, and stops early once it has about the most records asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(TextBlocks text, Dialect dialect, int most = int.MaxValue)
    {
        (_text, _firstLine, BrokenQuoteLine, OpenQuoteLine) = (text, text.Line, 0, 0);
        byte separator = (byte)dialect.Separator, quote = (byte)dialect.Quote, tab = dialect.Aligned ? (byte)'\t' : separator;
        bool aligned = dialect.Aligned, crossed = false;
        int end = text.End, used = 1, count = 0, line = 0, quoteLine = -1, escaped = -1;
        (_bounds[0], _firsts[0], _lines[0]) = (text.Start - 1, 0, 0);
        fixed (byte* bytes = text.Bytes)
        {
            for (int offset = text.Start; offset < end && count < most; offset += Stride)
            {
                if (used + (2 * Stride) >= _bounds.Length || count + Stride >= _firsts.Length)
                {
                    Grow(used, count);
                }

                int[] bounds = _bounds;
                ulong others = Find(bytes + offset, separator, tab, quote, out ulong marks);
                marks &= end - offset < Stride ? (1UL << (end - offset)) - 1 : ulong.MaxValue;
                if (others == 0 && quoteLine < 0 && !aligned)
                {
                    for (; marks != 0; marks &= marks - 1)
                    {
                        bounds[used++] = offset + BitOperations.TrailingZeroCount(marks);
                    }
                }

                for (; marks != 0; marks &= marks - 1)
                {
                    int at = offset + BitOperations.TrailingZeroCount(marks);
                    byte mark = bytes[at];
                    if (quoteLine >= 0)
                    {
                        if (mark != quote)
                        {
                            crossed = true;
                            line += mark == '\n' || (mark == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
                        }
                        else if (at != escaped && bytes[at + 1] == quote)
                        {
                            escaped = at + 1;
                        }
                        else if (at != escaped)
                        {
                            // Text after a closing quote is harmless, unless the quotes swallowed a separator or a line end.
                            if (crossed && !EndsCell(bytes + at + 1, separator, tab))
                            {
                                (Count, BrokenQuoteLine) = (count, _firstLine + quoteLine);
                                return;
                            }

                            quoteLine = -1;
                        }
                    }
                    else if (mark == separator || mark == tab)
                    {
                        if (!aligned || (at > bounds[used - 1] + 1 && bytes[at - 1] != ' ' && bytes[at - 1] != '\t'))
                        {
                            bounds[used++] = at;
                        }
                    }
                    else if (mark == quote)
                    {
                        (quoteLine, crossed) = (StartsCell(bytes, at, bounds[used - 1] + 1) ? line : -1, false);
                    }
                    else if (at > bounds[used - 1])
                    {
                        bounds[used++] = at;
                        (_firsts[++count], _lines[count]) = (used, ++line);
                        bounds[used++] = mark == '\r' && bytes[at + 1] == '\n' ? at + 1 : at;
                    }
                }
            }
        }

        (Count, OpenQuoteLine) = (count, quoteLine < 0 || count >= most ? 0 : _firstLine + quoteLine);
    }

    // Gives a bit for each quote and line end of 64 bytes, and in marks those of the separators too.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Find(byte* bytes, byte separator, byte tab, byte quote, out ulong marks)
    {
        ulong others = marks = 0;
        for (int i = 0; i < Stride; i += Vector128<byte>.Count)
        {
            Vector128<byte> chunk = Vector128.Load(bytes + i);
            Vector128<byte> other = Vector128.Equals(chunk, Vector128.Create(quote)) | Vector128.Equals(chunk, Vector128.Create((byte)'\n')) | Vector128.Equals(chunk, Vector128.Create((byte)'\r'));
            others |= other.ExtractMostSignificantBits();
            marks |= (ulong)(other | Vector128.Equals(chunk, Vector128.Create(separator)) | Vector128.Equals(chunk, Vector128.Create(tab))).ExtractMostSignificantBits() << i;
        }

        return others;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsCell(byte* bytes, int at, int start)
    {
        while (at > start && bytes[at - 1] is (byte)' ' or (byte)'\t')
        {
            at--;
        }

        return at == start;
    }

    private static bool EndsCell(byte* next, byte separator, byte tab)
    {
        while (*next != separator && *next != tab && *next is (byte)' ' or (byte)'\t')
        {
            next++;
        }

        return *next == separator || *next == tab || *next is (byte)'\n' or (byte)'\r';
    }

    private ReadOnlySpan<byte> Between(int before, int after) => _text.Bytes.AsSpan(_bounds[before] + 1, _bounds[after] - _bounds[before] - 1);

    private void Grow(int used, int count)
    {
        Array.Resize(ref _bounds, Math.Max(_bounds.Length, 2 * (used + (2 * Stride))));
        Array.Resize(ref _firsts, Math.Max(_firsts.Length, 2 * (count + Stride)));
        Array.Resize(ref _lines, _firsts.Length);
    }
}
