using ExcelDataReader;

namespace CausalDiscovery.Formats;

/// <summary>Repeats a label that is merged over several rows in each of them. A workbook stores it in the first alone.</summary>
internal sealed class MergedCells(CellRange[]? ranges)
{
    private readonly ILookup<long, CellRange> _startingAt =
        (ranges ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow + 1L);
    private readonly Dictionary<int, (string Label, long LastRow)> _openByColumn = [];

    /// <summary>How many cells have been filled.</summary>
    public int Filled { get; private set; }

    /// <summary>Takes the rows of data in order. What is merged in a title or a header is never seen, and so fills nothing.</summary>
    public void FillDown(long row, string[] cells)
    {
        foreach ((int column, (string label, long lastRow)) in _openByColumn)
        {
            if (row <= lastRow && cells[column].Length == 0)
            {
                cells[column] = label;
                Filled++;
            }
        }

        foreach (CellRange range in _startingAt[row])
        {
            if (cells.ElementAtOrDefault(range.FromColumn) is [_, ..] label)
            {
                _openByColumn[range.FromColumn] = (label, range.ToRow + 1L);
            }
        }
    }
}
