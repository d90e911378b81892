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
                : Interpret(code);
            spelling.Count = counts[code];
            Shapes |= spelling.Count > 0 && spelling.IsNumber ? spelling.Shape : NumberShape.Plain;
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
    public NumberShape Shapes { get; private set; }

    /// <summary>Set where the numbers are written with units.</summary>
    public UnitScale? Scale { get; private set; }

    /// <summary>The unsure shape that means thousands in this column, if either does.</summary>
    public NumberShape Thousands { get; private set; }

    /// <summary>Nothing in the column shows whether its marks are decimal, and the guess changes how its numbers compare.</summary>
    public bool GuessedDecimalMark { get; private set; }

    /// <summary>The column holds a number for each row, and they proved to be times of day.</summary>
    public bool HoldsManyTimesOfDay { get; private set; }

    public NumberDistribution Distribution => _distribution ??= Distribute();

    /// <summary>Lets go of the sorted numbers, which are as large as the column.</summary>
    public void ReleaseDistribution()
    {
        _distribution?.Release();
        _distribution = null;
    }

    /// <summary>Fixes the value of each number, and with that which cells are missing.</summary>
    public void Settle(DecimalMarks marks)
    {
        MarkPlaceholders();
        if (Array.Exists(Spellings, spelling => spelling.Unit is not null))
        {
            AdoptUnits();
        }

        if ((Shapes & (NumberShape.UnsurePoint | NumberShape.UnsureComma)) != 0)
        {
            bool hasPlain = Array.Exists(Spellings, spelling => spelling.IsNumber && spelling.Count > 0 && (spelling.Shape & ~NumberShape.Unit) == 0);
            Thousands = marks.ThousandsIn(Shapes, hasPlain, out bool guessed);
            GuessedDecimalMark = guessed;
            Array.ForEach(Spellings, spelling => spelling.Number = NumberText.Settle(spelling.Number, spelling.Shape, Thousands));
        }

        if (Raw.Numbers is not null && !HoldsManyTimesOfDay)
        {
            SettleRows();
        }

        foreach (Spelling spelling in Spellings)
        {
            spelling.IsMissing |= spelling.IsNumber && Raw.Numbers is null && (spelling.Shape & NumberShape.Code) == 0 && _markers.Contains(spelling.Number);
            if (Scale is not null && spelling.IsNumber)
            {
                spelling.Number = UnitScale.Convert(spelling.Number, Scale.FactorOf(spelling.Unit));
            }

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

    private Spelling Interpret(int code)
    {
        string text = Raw.TextOf(code);
        if (_markers.Contains(text) && !Raw.StandsForMany(code))
        {
            return new() { Text = text, IsMissing = true };
        }

        if (NumberText.TryParse(text, out double number, out NumberShape shape))
        {
            return new() { Text = text, IsNumber = true, Number = number, Shape = shape };
        }

        return Raw.Role.Kind != ColumnKind.Categorical && QuantityText.TryParse(text, out Quantity quantity)
            ? new() { Text = text, Number = quantity.Number, Shape = quantity.Shape, Unit = quantity.Unit }
            : new() { Text = text };
    }

    // A dash or a dot is a level among words, but among nothing but numbers it stands for a missing one.
    private void MarkPlaceholders()
    {
        Spelling[] words = Array.FindAll(Spellings, spelling => spelling is { IsNumber: false, IsMissing: false, Unit: null });
        int numbers = Array.FindAll(Spellings, spelling => spelling.IsNumber || spelling.Unit is not null).Length;
        bool mayBeNumeric = numbers > 1 && Raw.Role.Kind != ColumnKind.Categorical;
        if (mayBeNumeric && Array.TrueForAll(words, word => _markers.IsPlaceholder(word.Text, numbers > ColumnTyper.MostCodes)))
        {
            Array.ForEach(words, word => word.IsMissing = true);
        }
    }

    private void AdoptUnits()
    {
        Spelling[] quantities = Array.FindAll(Spellings, spelling => spelling.Unit is not null);
        Scale = ColumnUnits.Find(this, _weights);
        if (Scale is null)
        {
            long clockRows = quantities.Where(spelling => QuantityText.IsClock(spelling.Unit)).Sum(spelling => (long)spelling.Count);
            HoldsManyTimesOfDay = Raw.Numbers is not null && 2 * clockRows > Spellings.Where(spelling => !spelling.IsMissing).Sum(spelling => (long)spelling.Count);
            Array.ForEach(quantities, spelling => spelling.Shape = NumberShape.Plain);
            return;
        }

        foreach (Spelling spelling in quantities)
        {
            spelling.IsNumber = true;
            spelling.Shape &= ~NumberShape.Code;
            Shapes |= spelling.Shape;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecodeAny(ColumnCodes codes, int[] map, int missingLevel, double[]? cuts)
    {
        for (int row = 0; row < codes.Length; row++)
        {
            int code = Raw.Codes.CodeAt(row);
            double? number = Raw.Numbers is not null && Spellings[code].IsNumber ? Raw.Numbers.Doubles[row] : null;
            codes[row] = number is null ? map[code] : double.IsNaN(number.Value) ? missingLevel : Bins.Of(number.Value, cuts!);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleRows()
    {
        Span<byte> codes = Raw.Codes.Bytes;
        Span<double> numbers = Raw.Numbers!.Doubles;
        decimal[]? factors = Scale is { Converts: true } scale
            ? Array.ConvertAll(Spellings, spelling => scale.FactorOf(spelling.IsNumber ? spelling.Unit : null))
            : null;
        for (int row = 0; row < codes.Length; row++)
        {
            Spelling spelling = Spellings[codes[row]];
            numbers[row] = spelling.IsNumber ? NumberText.Settle(numbers[row], spelling.Shape, Thousands) : double.NaN;
            if (_markers.Contains(numbers[row]))
            {
                numbers[row] = double.NaN;
                spelling.Count -= _weights?[row] ?? 1;
                MissingCount += _weights?[row] ?? 1;
            }
            else if (factors is not null)
            {
                numbers[row] = UnitScale.Convert(numbers[row], factors[codes[row]]);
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
