using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>What a column holds: its distinct cells, counted and sorted into missing values, numbers and words.</summary>
internal sealed class ColumnProfile
{
    private readonly int[]? _weights;
    private readonly MissingMarkers _markers;
    private NumberDistribution? _distribution;

    /// <summary>Counts the cells. The rest is known only after <see cref="Settle"/>.</summary>
    public ColumnProfile(RawColumn raw, int[]? weights, MissingMarkers markers)
    {
        (Raw, _weights, _markers) = (raw, weights, markers);
        int[] counts = CodeKernels.Count(raw.Codes, weights, raw.CodeCount);
        Spellings = new Spelling[counts.Length];
        for (int code = 0; code < counts.Length; code++)
        {
            Spelling spelling = Spellings[code] = raw.Numbers is not null && code < RawColumn.FirstWordCode
                ? new Spelling { Text = "", IsNumber = true, Shape = (NumberShape)code }
                : Interpret(raw.TextOf(code), markers);
            spelling.Count = counts[code];
            Shapes |= spelling.Count > 0 ? spelling.Shape : NumberShape.Plain;
        }
    }

    public RawColumn Raw { get; }

    /// <summary>By raw code. Where the column holds a number for each row, one entry stands for all numbers of a shape.</summary>
    public Spelling[] Spellings { get; }

    public List<Spelling> Missing { get; } = [];

    public List<Spelling> Numbers { get; } = [];

    public List<Spelling> Words { get; } = [];

    public int MissingCount { get; private set; }

    public int ValueCount { get; private set; }

    /// <summary>Every shape that a number of the column has.</summary>
    public NumberShape Shapes { get; }

    /// <summary>The unsure shape that means thousands in this column, if either does.</summary>
    public NumberShape Thousands { get; private set; }

    /// <summary>Nothing in the column shows whether its marks are decimal, and the guess changes how its numbers compare.</summary>
    public bool GuessedDecimalMark { get; private set; }

    public NumberDistribution Distribution => _distribution ??= Distribute();

    /// <summary>Fixes the value of each number, and with that which cells are missing.</summary>
    public void Settle(DecimalMarks marks)
    {
        if ((Shapes & (NumberShape.UnsurePoint | NumberShape.UnsureComma)) != 0)
        {
            bool hasPlain = Array.Exists(Spellings, spelling => spelling.IsNumber && spelling.Count > 0 && (spelling.Shape & ~NumberShape.Unit) == 0);
            Thousands = marks.ThousandsIn(Shapes, hasPlain, out bool guessed);
            GuessedDecimalMark = guessed;
            Array.ForEach(Spellings, spelling => spelling.Number = NumberText.Settle(spelling.Number, spelling.Shape, Thousands));
        }

        if (Raw.Numbers is not null)
        {
            SettleRows();
        }

        foreach (Spelling spelling in Spellings)
        {
            spelling.IsMissing |= spelling.IsNumber && Raw.Numbers is null && (spelling.Shape & NumberShape.Code) == 0 && _markers.Contains(spelling.Number);
            if (spelling.Count > 0)
            {
                (spelling.IsMissing ? Missing : spelling.IsNumber ? Numbers : Words).Add(spelling);
                MissingCount += spelling.IsMissing ? spelling.Count : 0;
                ValueCount += spelling.IsMissing ? 0 : spelling.Count;
            }
        }
    }

    /// <summary>Each row's level. Rows that hold a number of their own take its bin.</summary>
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
            CodeKernels.Translate(Raw.Codes.Bytes, map, narrow);
        }
        else
        {
            RecodeAny(codes, map, missingLevel, cuts);
        }

        return codes;
    }

    /// <summary>Each row's number, in memory that outlasts the raw column.</summary>
    public ColumnNumbers KeepNumbers()
    {
        if (Raw.Numbers is not null)
        {
            return ColumnNumbers.Of(Raw.Numbers.Doubles);
        }

        ColumnCodes positions = Raw.Codes.ItemSize == sizeof(byte) ? new(Raw.Codes.Bytes.ToArray()) : new(Raw.Codes.Words.ToArray());
        return ColumnNumbers.Of(positions, Array.ConvertAll(Spellings, spelling => spelling is { IsNumber: true, IsMissing: false } ? spelling.Number : double.NaN));
    }

    private static Spelling Interpret(string text, MissingMarkers markers) =>
        markers.Contains(text) ? new Spelling { Text = text, IsMissing = true }
        : NumberText.TryParse(text, out double number, out NumberShape shape) ? new Spelling { Text = text, IsNumber = true, Number = number, Shape = shape }
        : new Spelling { Text = text };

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleRows()
    {
        Span<byte> codes = Raw.Codes.Bytes;
        Span<double> numbers = Raw.Numbers!.Doubles;
        for (int row = 0; row < codes.Length; row++)
        {
            numbers[row] = NumberText.Settle(numbers[row], (NumberShape)codes[row], Thousands);
            if (_markers.Contains(numbers[row]))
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
