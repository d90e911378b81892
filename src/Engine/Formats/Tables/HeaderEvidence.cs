using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Weighs whether a row holds the names of the rows under it, or is one of them.</summary>
internal sealed class HeaderEvidence
{
    private const int MostColumns = 64;

    private int _forNames;
    private int _forData;
    private int _wordsAboveNumbers;

    public HeaderEvidence(List<SampleRow> rows, int candidate, MissingMarkers markers)
        : this(rows[candidate], rows[(candidate + 1)..], markers)
    {
    }

    /// <param name="mayBeYears">A row of nothing but numbers is not for that alone taken to be data.</param>
    public HeaderEvidence(SampleRow row, List<SampleRow> below, MissingMarkers markers, bool mayBeYears = false)
    {
        // A few copies of the row are the headers of files that were joined, and show nothing.
        List<SampleRow> others = below.FindAll(other => !HasSameCells(other, row));
        below = 5 * (below.Count - others.Count) > below.Count && below.Count - others.Count > 1 ? below : others;
        for (int column = 0; column < Math.Min(row.Cells.Length, MostColumns); column++)
        {
            if (!markers.Contains(row.Cells[column]))
            {
                Weigh(row.Cells[column], below, column, markers);
            }
        }

        if (CountsUp(row.Cells) && _forData < row.Cells.Length)
        {
            _forNames += row.Cells.Length;
        }
        else if (_forNames == 0 && Array.TrueForAll(row.Cells, cell => markers.Contains(cell) || NumberText.TryParse(cell, out _, out _)) && !mayBeYears)
        {
            _forData++;
        }
    }

    public bool FavoursNames => _forNames > _forData || (_wordsAboveNumbers > 0 && 2 * _forNames >= _forData);

    public bool FavoursData => _forData > _forNames && !FavoursNames;

    /// <summary>The number of cells that are unlike the column under them.</summary>
    public int Strangers => _forNames;

    /// <summary>Nothing in the row is like the data, and at least so many of its words stand above columns of numbers.</summary>
    public bool RulesOutData(int words) => _forData == 0 && _wordsAboveNumbers >= words;

    // In any order, as long as each is there once.
    private static bool HasSameCells(SampleRow other, SampleRow row) =>
        other.Repeats(row) || (other.Filled == row.Filled && row.Cells.Contains(other.Cells[0]) && Array.TrueForAll(row.Cells, SampleRow.IsTellingName)
            && new HashSet<string>(row.Cells) is var names && names.Count == row.Cells.Length && names.SetEquals(other.Cells));

    // As the names 0, 1, 2 that pandas writes, or a run of years.
    private static bool CountsUp(string[] cells)
    {
        int start = cells[0].Length == 0 ? 1 : 0;
        double previous = 0;
        for (int i = start; i < cells.Length; i++)
        {
            if (!NumberText.TryParse(cells[i], out double number, out _) || (i == start ? number is not (0 or (>= 1900 and <= 2100)) : number != previous + 1))
            {
                return false;
            }

            previous = number;
        }

        return cells.Length - start >= 3;
    }

    private void Weigh(string cell, List<SampleRow> below, int column, MissingMarkers markers)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        int values = 0, numbers = 0;
        bool hasUnits = false;
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (SampleRow other in below)
        {
            if (column < other.Cells.Length && !markers.Contains(other.Cells[column]))
            {
                values++;
                seen.Add(other.Cells[column]);
                if (ColumnSummary.TryRead(other.Cells[column], out double value, out _))
                {
                    (numbers, least, most) = (numbers + 1, Math.Min(least, value), Math.Max(most, value));
                    hasUnits |= !NumberText.TryParse(other.Cells[column], out _, out _);
                }
            }
        }

        // Above bare numbers, 7 days is a name.
        bool isNumber = hasUnits ? ColumnSummary.TryRead(cell, out double number, out _) : NumberText.TryParse(cell, out number, out _);
        bool aboveNumbers = values > 0 && numbers >= 0.9 * values;
        if (seen.Contains(cell) || (isNumber && aboveNumbers && (number != Math.Floor(number) || (number >= least && number <= most))))
        {
            _forData++;
        }
        else if (values > 0 && (isNumber != aboveNumbers || (!isNumber && 2 * seen.Count <= values)))
        {
            _forNames++;
            _wordsAboveNumbers += aboveNumbers ? 1 : 0;
        }
    }
}
