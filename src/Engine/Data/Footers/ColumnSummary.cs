namespace CausalDiscovery.Data;

/// <summary>What a column has held so far, against which a row under it is judged.</summary>
internal sealed class ColumnSummary
{
    private readonly HashSet<string> _words = new(StringComparer.OrdinalIgnoreCase);

    // Whether 1,234 is a fraction is not settled yet, so there are figures for either decimal mark.
    private readonly Figures[] _figures = [new(NumberText.ThousandsFor('.')), new(NumberText.ThousandsFor(','))];
    private long _wordRows;
    private long _dateRows;

    public bool HasBlanks { get; private set; }

    public bool HasProse { get; private set; }

    public bool IsEmpty => _wordRows + _figures[0].Count == 0;

    public bool IsOneWord => _words.Count == 1 && _wordRows > 3 && _figures[0].Count == 0 && !HasBlanks;

    public bool HoldsOnlyWords => _figures[0].Count == 0 && _wordRows > 0;

    public bool HoldsNumbersOrDates => _figures[0].Count + _dateRows > 9 * (_wordRows - _dateRows);

    /// <summary>Its words hardly repeat, so a new one is no surprise.</summary>
    public bool IsVaried => 2 * _words.Count > _wordRows && !HoldsNumbersOrDates;

    public static bool TryRead(string text, out double number, out NumberShape shape)
    {
        if (NumberText.TryParse(text, out number, out shape))
        {
            return true;
        }

        bool isQuantity = QuantityText.TryParse(text, out Quantity quantity);
        number = quantity.Number;
        shape = quantity.Shape;
        return isQuantity;
    }

    public void AddRows(RawColumn raw, int firstRow)
    {
        var counts = new int[raw.CodeCount];
        for (int row = firstRow; row < raw.Codes.Count; row++)
        {
            int code = raw.Codes.CodeAt(row);
            if (raw.Numbers is not null && code < RawColumn.FirstWordCode)
            {
                Add(raw.Numbers.Doubles[row], (NumberShape)code, 1);
            }
            else
            {
                counts[code]++;
            }
        }

        for (int code = 0; code < counts.Length; code++)
        {
            if (counts[code] > 0)
            {
                Add(raw.TextOf(code), counts[code]);
            }
        }
    }

    public void Add(string text, int rows)
    {
        if (text.Length == 0)
        {
            HasBlanks = true;
        }
        else if (TryRead(text, out double number, out NumberShape shape))
        {
            Add(number, shape, rows);
        }
        else
        {
            bool isDate = Identifiers.IsDate(text);
            _words.Add(text);
            _wordRows += rows;
            _dateRows += isDate ? rows : 0;
            HasProse |= !isDate && Identifiers.IsProse(text);
        }
    }

    public void Add(double number, NumberShape shape, int rows)
    {
        foreach (Figures figures in _figures)
        {
            double value = NumberText.Settle(number, shape, figures.Thousands);
            figures.Count += rows;
            figures.Sum += value * rows;
            figures.Largest = Math.Max(figures.Largest, Math.Abs(value));
        }
    }

    public bool Has(string word) => _words.Contains(word);

    public bool HasWordStarting(string start) => _words.Any(word => word.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the cell would be no surprise in this column.</summary>
    public bool Fits(string text) =>
        Has(text) || (TryRead(text, out _, out _) ? _figures[0].Count > 0
            : Identifiers.IsDate(text) ? _dateRows > 0
            : IsVaried && (HasProse || !Identifiers.IsProse(text)));

    /// <summary>Whether the cell is the sum of the column, and larger than any one of its numbers.</summary>
    public bool AddsUpTo(string text, int fewestNumbers) => Any(text, (figures, number) =>
        figures.Count >= fewestNumbers && Math.Abs(number) > figures.Largest && IsRounded(text, number, figures.Sum));

    public bool AveragesTo(string text) => Any(text, (figures, number) => figures.Count > 1 && IsRounded(text, number, figures.Sum / figures.Count));

    /// <summary>Whether the cell is far above all numbers of the column, as the total of an earlier state of the table would be.</summary>
    public bool IsDwarfedBy(string text) =>
        Any(text, (figures, number) => figures.Count > 2 && number > 2 * figures.Largest && number >= 0.5 * figures.Sum);

    // Within the last digit that the cell shows. Whole numbers that add up to a whole number must do so exactly.
    private static bool IsRounded(string text, double number, double exact)
    {
        int mark = text.AsSpan().LastIndexOfAny('.', ',');
        int decimals = mark < 0 || number == Math.Floor(number) ? 0 : text[(mark + 1)..].Count(char.IsAsciiDigit);
        return Math.Abs(number - exact) <= (0.51 * Math.Pow(10, -decimals)) + (1e-9 * Math.Abs(exact));
    }

    private bool Any(string text, Func<Figures, double, bool> test) =>
        TryRead(text, out double number, out NumberShape shape)
        && Array.Exists(_figures, figures => test(figures, NumberText.Settle(number, shape, figures.Thousands)));

    private sealed class Figures(NumberShape thousands)
    {
        public NumberShape Thousands => thousands;

        public long Count { get; set; }

        public double Sum { get; set; }

        public double Largest { get; set; }
    }
}
