using CausalDiscovery.Data;
using static System.FormattableString;

namespace CausalDiscovery.Formats;

/// <summary>Notices rows that are legal but probably not meant, to tell of them once.</summary>
internal sealed class RowNotes
{
    private long _firstRepeat;
    private long _lastRepeat = long.MinValue / 2;
    private int _repeats;
    private long _firstSwallowing;

    /// <summary>Whether the line may be a lower row of a header that has just come again.</summary>
    public bool IsUnderRepeat(long line, TableLayout layout) => line - _lastRepeat < layout.HeaderRows.Count;

    /// <summary>Whether the row is the header again, as where files were joined. Names that could be values do not count.</summary>
    /// <exception cref="CausalDiscoveryException">It is a header with other columns, or with the same in another order.</exception>
    public bool IsRepeatedHeader(SampleRow row, TableLayout layout)
    {
        int repeated = layout.HeaderRows.FindIndex(row.RepeatsInAnyCase);
        if (repeated < 0)
        {
            layout.RequireSameColumns(row);
            return false;
        }

        // The lower rows of a header are one only under its first.
        bool isHeader = repeated == 0 ? Array.Exists(row.Cells, SampleRow.IsTellingName) : IsUnderRepeat(row.Line, layout);
        if (isHeader && repeated == 0)
        {
            _lastRepeat = row.Line;
            _firstRepeat = _repeats++ == 0 ? row.Line : _firstRepeat;
        }

        return isHeader;
    }

    /// <summary>Two stray quotes in one column make a single cell of all between them, with a row's separators for each line end.</summary>
    public void NoteLinesInCell(ReadOnlySpan<byte> cell, byte separator, int width, long line)
    {
        int lineEnds = Math.Max(cell.Count((byte)'\n'), cell.Count((byte)'\r'));
        if (_firstSwallowing == 0 && cell.Count(separator) == (long)lineEnds * (width - 1))
        {
            _firstSwallowing = line;
        }
    }

    public void Tell(TableSource source, RunContext context)
    {
        if (_repeats > 0)
        {
            context.Warn(Invariant($"The header comes again at {source.Unit.ToLowerInvariant()} {_firstRepeat}, as where files were joined. Its copies ({_repeats}) were passed over."));
        }

        if (_firstSwallowing > 0)
        {
            context.Warn(Invariant($"A quoted cell on line {_firstSwallowing} runs over lines that look like rows, and was read as one value. If its quotes are stray, remove them."));
        }
    }
}
