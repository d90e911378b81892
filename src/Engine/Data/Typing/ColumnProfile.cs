using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>One way in which a value is written in a column.</summary>
internal sealed class Spelling
{
    public required string Text { get; init; }

    /// <summary>The rows that have it, by their weights.</summary>
    public int Count { get; set; }

    public bool IsMissing { get; set; }

    public bool IsNumber { get; set; }

    public double Number { get; set; }

    public NumberShape Shape { get; set; }

    /// <summary>The position of its level, once the levels are settled.</summary>
    public int Level { get; set; }
}

/// <summary>What a column holds: its distinct cells, counted and sorted into missing values, numbers and words.</summary>
internal sealed class ColumnProfile
{
    private readonly int[]? _weights;
    private NumberDistribution? _distribution;

    public ColumnProfile(RawColumn raw, int[]? weights, MissingMarkers markers, char? decimalSeparator, bool favourComma)
    {
        (Raw, _weights) = (raw, weights);
        int[] counts = CountCodes(raw.Codes, weights, raw.CodeCount);
        Spellings = new Spelling[counts.Length];
        for (int code = 0; code < counts.Length; code++)
        {
            Spelling spelling = Spellings[code] = raw.Numbers is not null && code < RawColumn.FirstWordCode
                ? new Spelling { Text = "", IsNumber = true, Shape = (NumberShape)code }
                : Interpret(raw.TextOf(code), markers);
            spelling.Count = counts[code];
            Shapes |= spelling.Count > 0 ? spelling.Shape : NumberShape.Plain;
        }

        if (Shapes != NumberShape.Plain || decimalSeparator is not null)
        {
            SettleDecimalMark(decimalSeparator, favourComma);
        }

        if (raw.Numbers is not null)
        {
            SettleRows(markers);
        }

        foreach (Spelling spelling in Spellings)
        {
            spelling.IsMissing |= spelling.IsNumber && raw.Numbers is null && (spelling.Shape & NumberShape.Code) == 0 && markers.Contains(spelling.Number);
            if (spelling.Count > 0)
            {
                (spelling.IsMissing ? Missing : spelling.IsNumber ? Numbers : Words).Add(spelling);
                MissingCount += spelling.IsMissing ? spelling.Count : 0;
                ValueCount += spelling.IsMissing ? 0 : spelling.Count;
            }
        }
    }

    public RawColumn Raw { get; }

    /// <summary>By raw code. Where the column holds a number for each row, one entry stands for all numbers of a shape.</summary>
    public Spelling[] Spellings { get; }

    public List<Spelling> Missing { get; } = [];

    public List<Spelling> Numbers { get; } = [];

    public List<Spelling> Words { get; } = [];

    public int MissingCount { get; private set; }

    public int ValueCount { get; }

    /// <summary>Every shape that a number of the column has.</summary>
    public NumberShape Shapes { get; }

    /// <summary>The unsure shape that means thousands in this column, if either does.</summary>
    public NumberShape Thousands { get; private set; }

    /// <summary>Nothing in the column shows whether its marks are decimal, and the guess changes how its numbers compare.</summary>
    public bool GuessedDecimalMark { get; private set; }

    public NumberDistribution Distribution => _distribution ??= Distribute();

    /// <summary>Each row's level. Rows that hold a number of their own take its bin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ColumnCodes Recode(int levels, int missingLevel, double[]? cuts)
    {
        var map = new int[Spellings.Length];
        for (int code = 0; code < map.Length; code++)
        {
            map[code] = Spellings[code].IsMissing ? missingLevel : Spellings[code].Level;
        }

        var codes = ColumnCodes.Allocate(Raw.Codes.Count, levels);
        if (Raw.Numbers is null && Raw.Codes.ItemSize == sizeof(byte) && codes.Narrow is { } narrow)
        {
            Span<byte> raw = Raw.Codes.Bytes;
            for (int row = 0; row < narrow.Length; row++)
            {
                narrow[row] = (byte)map[raw[row]];
            }
        }
        else
        {
            RecodeAny(codes, map, missingLevel, cuts);
        }

        return codes;
    }

    private static Spelling Interpret(string text, MissingMarkers markers) =>
        markers.Contains(text) ? new Spelling { Text = text, IsMissing = true }
        : NumberText.TryParse(text, out double number, out NumberShape shape) ? new Spelling { Text = text, IsNumber = true, Number = number, Shape = shape }
        : new Spelling { Text = text };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] CountCodes(NativeList codes, int[]? weights, int size)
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
    private void RecodeAny(ColumnCodes codes, int[] map, int missingLevel, double[]? cuts)
    {
        for (int row = 0; row < codes.Length; row++)
        {
            int code = Raw.Codes.ItemSize == sizeof(byte) ? Raw.Codes.Bytes[row] : Raw.Codes.Words[row];
            double? number = Raw.Numbers is not null && code < RawColumn.FirstWordCode ? Raw.Numbers.Doubles[row] : null;
            codes[row] = number is null ? map[code] : double.IsNaN(number.Value) ? missingLevel : Bins.Of(number.Value, cuts!);
        }
    }

    private void SettleDecimalMark(char? given, bool favourComma)
    {
        bool point = Has(NumberShape.DecimalPoint), comma = Has(NumberShape.DecimalComma);
        bool unsurePoint = Has(NumberShape.UnsurePoint), unsureComma = Has(NumberShape.UnsureComma);
        bool commaIsDecimal = point || comma ? comma : favourComma && unsureComma;
        Thousands = given is null && point && comma ? NumberShape.Plain : NumberText.ThousandsFor(given ?? (commaIsDecimal ? ',' : '.'));
        bool mixed = (unsurePoint && unsureComma) || Array.Exists(Spellings, s => s.IsNumber && s.Count > 0 && (s.Shape & ~NumberShape.Unit) == 0);
        GuessedDecimalMark = given is null && point == comma && mixed && (unsureComma || (unsurePoint && favourComma));
        foreach (Spelling spelling in Spellings)
        {
            spelling.Number = NumberText.Settle(spelling.Number, spelling.Shape, Thousands);
        }

        bool Has(NumberShape shape) => (Shapes & shape) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleRows(MissingMarkers markers)
    {
        Span<byte> codes = Raw.Codes.Bytes;
        Span<double> numbers = Raw.Numbers!.Doubles;
        for (int row = 0; row < codes.Length; row++)
        {
            numbers[row] = NumberText.Settle(numbers[row], (NumberShape)codes[row], Thousands);
            if (markers.Contains(numbers[row]))
            {
                numbers[row] = double.NaN;
                Spellings[codes[row]].Count -= _weights?[row] ?? 1;
                MissingCount += _weights?[row] ?? 1;
            }
        }
    }

    private NumberDistribution Distribute()
    {
        if (Raw.Numbers is not null)
        {
            return new(Raw.Numbers.Doubles, _weights);
        }

        var values = new double[Numbers.Count];
        var counts = new int[Numbers.Count];
        for (int i = 0; i < values.Length; i++)
        {
            (values[i], counts[i]) = (Numbers[i].Number, Numbers[i].Count);
        }

        return new(values, counts);
    }
}
