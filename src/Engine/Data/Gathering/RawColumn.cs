using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>Turns the bytes of a cell into its text. It is called once for each distinct cell.</summary>
internal delegate string CellDecoder(ReadOnlySpan<byte> cell);

/// <summary>
/// A column while it is read: a code for each row, and each distinct cell once. With too many distinct cells it holds a
/// number or a time for each row instead or, if they are neither, nothing. Which of these it ends as does not depend on
/// the order of the rows.
/// </summary>
internal sealed unsafe class RawColumn(string name, ColumnRole role, CellDecoder decode) : IDisposable
{
    /// <summary>Where numbers are held, lower codes are a number's <see cref="NumberShape"/>, and words start here.</summary>
    public const int FirstWordCode = 64;

    private const int ByteCodes = 256;
    private const int MostWords = ByteCodes - FirstWordCode;
    private const int MostSpelledNumbers = 1000;
    private const int MostSpelledQuantities = 64;

    private readonly bool _namesLabels = Identifiers.NamesCodes(name) || Identifiers.NamesVersions(name);
    private readonly List<double> _wordNumbers = [];
    private SpellingTable _spellings = new();
    private Dictionary<Quantity, int>? _sharedCodes;
    private HashSet<string>? _wordsAmongTimes;
    private int _examined;
    private int _spelledNumbers;

    public string Name => name;

    public ColumnRole Role => role;

    /// <summary>The source gave the column no name.</summary>
    public bool IsUnnamed { get; init; }

    public NativeList Codes { get; private set; } = new(sizeof(byte));

    /// <summary>Each row's number, once there are too many distinct cells to keep.</summary>
    public NativeList? Numbers { get; private set; }

    /// <summary>Each row's time, once there are too many distinct cells to keep. The column then has no codes.</summary>
    public RawTimes? Times { get; private set; }

    /// <summary>All that a column of a log's kinds or units holds.</summary>
    public RawLabels? Labels { get; } = role.Kind == ColumnKind.Label ? new(decode) : null;

    /// <summary>Set once the column has proved to be text with too many values: one of them.</summary>
    public string? DiscardedExample { get; private set; }

    public int CodeCount => _spellings.Count + (Numbers is null ? 0 : FirstWordCode);

    /// <summary>The memory that its rows take.</summary>
    public long Size => Codes.Size + (Numbers?.Size ?? 0) + (Times?.Size ?? 0) + (Labels?.Size ?? 0);

    /// <summary>Whether the code is for all quantities of one unit, of which its text is an example.</summary>
    public bool StandsForMany(int code) => _sharedCodes?.ContainsValue(code) == true;

    public string TextOf(int code) => decode(_spellings[Numbers is null ? code : code - FirstWordCode]);

    /// <summary>Adds a cell from each row of a block. Row r's cell lies between the positions bounds[rows[r]] and bounds[rows[r] + 1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte* text, int* bounds, int* rows, int count)
    {
        if (DiscardedExample is not null)
        {
            return;
        }

        if (Labels is not null)
        {
            Labels.Add(text, bounds, rows, count);
            return;
        }

        if (Times is not null)
        {
            AddTimes(text, bounds, rows, count);
            return;
        }

        int first = Codes.Count;
        Codes.Extend(count);
        Numbers?.Extend(count);
        for (int r = 0; r < count && DiscardedExample is null; r++)
        {
            if (Numbers is null)
            {
                r = AddKnown(text, bounds, rows, r, count, first);
            }

            if (r < count)
            {
                int start = bounds[rows[r]] + 1;
                AddOther(text + start, bounds[rows[r] + 1] - start, first + r);
            }

            if (Times is not null)
            {
                AddTimes(text, bounds, rows + r + 1, count - r - 1);
                return;
            }
        }
    }

    /// <summary>Adds one cell, which starts a buffer at least <see cref="SpellingTable.Overread"/> long.</summary>
    public void Add(byte[] buffer, int length)
    {
        int* bounds = stackalloc int[] { -1, length };
        int row = 0;
        fixed (byte* text = buffer)
        {
            Add(text, bounds, &row, 1);
        }
    }

    public void Dispose()
    {
        Codes.Dispose();
        Numbers?.Dispose();
        Times?.Dispose();
        Labels?.Dispose();
        Numbers = null;
        Times = null;
        _spellings = new();
    }

    // Stops at the first cell not seen before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddKnown(byte* text, int* bounds, int* rows, int r, int count, int first)
    {
        SpellingTable spellings = _spellings;
        bool narrow = Codes.ItemSize == sizeof(byte);
        fixed (byte* all = Codes.Bytes)
        {
            byte* codes = all + ((long)first * Codes.ItemSize);
            for (; r < count; r++)
            {
                if (narrow && bounds[rows[r] + 1] - bounds[rows[r]] <= SpellingTable.Overread && (r += spellings.FindShort(text, bounds, rows + r, count - r, codes + r)) == count)
                {
                    break;
                }

                int* cell = bounds + rows[r];
                int code = spellings.Find(text + cell[0] + 1, cell[1] - cell[0] - 1);
                if (code < 0)
                {
                    break;
                }

                if (narrow)
                {
                    codes[r] = (byte)code;
                }
                else
                {
                    ((ushort*)codes)[r] = (ushort)code;
                }
            }
        }

        return r;
    }

    private void AddOther(byte* cell, int length, int row)
    {
        if (Numbers is not null)
        {
            AddNumber(cell, length, row);
            return;
        }

        int code = _spellings.Add(cell, length);
        if (code == ByteCodes)
        {
            Widen(row);
        }

        if (code < ByteCodes && Codes.ItemSize == sizeof(byte))
        {
            Codes.Bytes[row] = (byte)code;
        }
        else
        {
            Codes.Words[row] = (ushort)code;
        }

        // The allowance is for the ways of spelling a missing value.
        if (_spellings.Count > TableLimits.Levels + FirstWordCode || _spellings.TotalBytes > TableLimits.LevelBytes || HasManyQuantities())
        {
            SwitchToNumbers(row + 1);
        }
    }

    // Such a column can only be binned or left out, so its spellings are not worth their memory.
    private bool HasManyQuantities()
    {
        if (_spellings.Count <= MostSpelledNumbers || role.Kind == ColumnKind.Categorical || (role.Kind == ColumnKind.Detected && _namesLabels))
        {
            return false;
        }

        for (; _examined < _spellings.Count; _examined++)
        {
            _spelledNumbers += NumberText.TryParse(TextOf(_examined), out _, out NumberShape shape) && (shape & NumberShape.Code) == 0 ? 1 : 0;
        }

        return _spelledNumbers > MostSpelledNumbers;
    }

    private void Widen(int rows)
    {
        using NativeList narrow = Codes;
        Codes = new(sizeof(ushort));
        Codes.Extend(narrow.Count);
        Span<byte> from = narrow.Bytes;
        Span<ushort> to = Codes.Words;
        for (int row = 0; row < rows; row++)
        {
            to[row] = from[row];
        }
    }

    private void SwitchToNumbers(int rows)
    {
        if (role.Kind == ColumnKind.Categorical)
        {
            throw ColumnFaults.TooManyLevels(name);
        }

        if (role.Kind == ColumnKind.Detected && TrySwitchToTimes(rows))
        {
            return;
        }

        using NativeList old = Codes;
        SpellingTable seen = _spellings;
        (_spellings, Codes, Numbers) = (new(), new(sizeof(byte)), new(sizeof(double)));
        Codes.Extend(old.Count);
        Numbers.Extend(old.Count);
        byte[] buffer = [];
        for (int row = 0; row < rows && DiscardedExample is null; row++)
        {
            byte[] cell = seen[old.CodeAt(row)];
            buffer = buffer.Length < cell.Length + SpellingTable.Overread ? new byte[cell.Length + SpellingTable.Overread] : buffer;
            cell.CopyTo(buffer, 0);
            fixed (byte* padded = buffer)
            {
                AddNumber(padded, cell.Length, row);
            }
        }
    }

    private bool TrySwitchToTimes(int rows)
    {
        var byCode = new CellTime[_spellings.Count];
        var words = new HashSet<string>();
        for (int code = 0; code < byCode.Length; code++)
        {
            string text = TextOf(code);

            // 00:12:33 may be a duration, so it is held as a number.
            bool isTime = TimeText.TryParse(text, out byCode[code]) && (byCode[code].HasDate || !QuantityText.TryParse(text, out _));
            if (!isTime && words.Add(text) && (words.Count > MostWords || 2 * words.Count > byCode.Length))
            {
                return false;
            }
        }

        Times = new();
        for (int row = 0; row < rows; row++)
        {
            Times.Add(byCode[Codes.CodeAt(row)]);
        }

        Codes.Dispose();
        _spellings = new();
        _wordsAmongTimes = words;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTimes(byte* text, int* bounds, int* rows, int count)
    {
        for (int r = 0; r < count && Times is not null; r++)
        {
            int start = bounds[rows[r]] + 1;
            var cell = new ReadOnlySpan<byte>(text + start, bounds[rows[r] + 1] - start);
            ReadOnlySpan<byte> bare = cell is [(byte)'"', .. var inner, (byte)'"'] ? inner : cell;
            if (TimeText.TryParseDigits(bare, out CellTime time) || TimeText.TryParse(decode(cell), out time))
            {
                Times.Add(time);
            }
            else if (_wordsAmongTimes!.Add(decode(cell)) && _wordsAmongTimes.Count > MostWords)
            {
                Discard(decode(cell));
            }
            else
            {
                Times.Add(CellTime.None);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNumber(byte* cell, int length, int row)
    {
        var bytes = new ReadOnlySpan<byte>(cell, length);
        ReadOnlySpan<byte> bare = length > 2 && cell[0] == '"' && cell[length - 1] == '"' ? bytes[1..^1] : bytes;
        int code = NumberText.TryParse(bare, out double number, out NumberShape shape) ? (int)shape : CodeOfDressed(cell, length, out number);
        if (code >= ByteCodes || _spellings.TotalBytes > TableLimits.LevelBytes)
        {
            Discard(decode(bytes));
            return;
        }

        Codes.Bytes[row] = (byte)code;
        Numbers!.Doubles[row] = number;
    }

    // The code of a cell that is not plainly a number. A word's number is NaN.
    private int CodeOfDressed(byte* cell, int length, out double number)
    {
        int word = _spellings.Find(cell, length);
        if (word >= 0)
        {
            number = _wordNumbers[word];
            return FirstWordCode + word;
        }

        string text = decode(new ReadOnlySpan<byte>(cell, length));
        if (NumberText.TryParse(text, out number, out NumberShape shape))
        {
            return (int)shape;
        }

        bool isQuantity = QuantityText.TryParse(text, out Quantity quantity);
        number = isQuantity ? quantity.Number : double.NaN;

        // The first quantities are kept as they are spelled, in case they prove to be words. Later ones share a code for each unit and shape.
        if (isQuantity && _spellings.Count >= MostSpelledQuantities)
        {
            _sharedCodes ??= [];
            Quantity form = quantity with { Number = 0 };
            if (!_sharedCodes.TryAdd(form, FirstWordCode + _spellings.Count))
            {
                return _sharedCodes[form];
            }
        }

        _wordNumbers.Add(number);
        return FirstWordCode + _spellings.Add(cell, length);
    }

    private void Discard(string example)
    {
        DiscardedExample = example;
        Dispose();
    }
}
