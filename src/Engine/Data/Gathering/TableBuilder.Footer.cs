using System.Text;

namespace CausalDiscovery.Data;

// Keeps the last rows out of the columns until it is known that they are no totals or notes.
internal sealed partial class TableBuilder
{
    private const int MostHeldRows = Footer.MostNotes + Footer.MostFullRows;
    private const int MostHeldCharacters = 1 << 20;

    private readonly Queue<HeldRow> _held = new();
    private readonly List<Message> _footerWarnings = [];
    private long _heldCharacters;
    private int _firstRowOfSource;
    private string?[] _spareCells = [];

    /// <summary>Says that the rows of one file or sheet have ended, so that its totals and notes are passed over. Building does so too.</summary>
    public void EndSource()
    {
        if (_held.Count == 0)
        {
            return;
        }

        var tail = new List<TailRow>();
        foreach (HeldRow row in _held)
        {
            bool followsGap = tail.Count > 0 && (tail[^1].Filled == 0 || row.Place > tail[^1].Place + 1);
            tail.Add(new(row.Place, Array.ConvertAll(row.Cells, cell => CellText.Clean(cell ?? ""))) { FollowsGap = followsGap });
        }

        StoreHeld(FindFooter(tail));
        _held.Clear();
        _heldCharacters = 0;
        _firstRowOfSource = _storedRows;
    }

    /// <summary>How many of the last rows are data. They must not have been added yet. The user hears of the others when the table is built.</summary>
    public int FindFooter(List<TailRow> tail)
    {
        bool IsKept(int column) => _options.Categorical?.Contains(_names[column], StringComparer.OrdinalIgnoreCase) == true;

        var footer = new Footer(tail, Width, _storedRows - _firstRowOfSource, Summarize, IsKept);
        int start = footer.Find();
        if (start == tail.Count)
        {
            return start;
        }

        TailRow first = tail[start];
        int rows = tail.Skip(start).Count(row => row.Filled > 0);
        if (rows > 1 || !NoteText.IsRowCount(first.Text))
        {
            string kind = footer.StartsWithTotal ? "a total" : "a note under the table";
            string rest = rows == 1 ? "" : $", with the {Plural.Of(rows - 1, _source.Unit.ToLowerInvariant())} under it";
            Message advice = footer.LabelColumn < 0 ? "If it is data, move it up among the other rows."
                : Message.Of($"If it is data, name '{_names[footer.LabelColumn]}' in {ImportSettings.Categorical}.");
            _footerWarnings.Add($"{_source.Unit} {first.Place} ({TableFaults.Show(first.Text)}) was taken for {kind}, and passed over{rest}. {advice}");
        }

        // The empty rows before a footer are part of it.
        return tail.FindLastIndex(Math.Max(0, start - 1), start, row => row.Filled > 0) + 1;
    }

    private void Hold(ReadOnlySpan<string?> cells, long place)
    {
        string?[] copy = _spareCells.Length == Width ? _spareCells : new string?[Width];
        _spareCells = [];
        int characters = 0;
        for (int i = 0; i < copy.Length; i++)
        {
            string? cell = i < cells.Length ? cells[i] : null;

            // A character takes at most three bytes.
            if (cell is { Length: > TableLimits.CellBytes / 3 })
            {
                RequireCellSize(Encoding.UTF8.GetByteCount(cell), i, place);
            }

            copy[i] = cell;
            characters += Math.Min(cell?.Length ?? 0, MostHeldCharacters / 16);
        }

        _held.Enqueue(new(copy, place, characters));
        _heldCharacters += characters;
        while (_held.Count > MostHeldRows || (_heldCharacters > MostHeldCharacters && _held.Count > 1))
        {
            StoreHeld(1);
        }
    }

    private void StoreHeld(int rows)
    {
        for (int i = 0; i < rows; i++)
        {
            HeldRow row = _held.Dequeue();
            _heldCharacters -= row.Characters;
            Store(row.Cells, row.Place);
            _spareCells = row.Cells;
        }
    }

    // A column that is not kept is known only by the last rows.
    private ColumnSummary Summarize(int column)
    {
        var summary = new ColumnSummary();
        if (column == CountColumn)
        {
            _weights![_firstRowOfSource..].ForEach(weight => summary.Add(weight, NumberShape.Plain, 1));
        }
        else if (_columns[column] is { } raw)
        {
            summary.AddRows(raw, _firstRowOfSource);
        }

        return summary;
    }

    private sealed record HeldRow(string?[] Cells, long Place, int Characters);
}
