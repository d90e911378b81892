namespace CausalDiscovery.Data;

// Ends a table that does not fit in memory with an error of our own.
internal sealed partial class TableBuilder
{
    private const long CellsBetweenChecks = 1 << 21;

    // A column of numbers is sorted in a copy, with a spare one and a count for each value.
    private const int SortingBytesPerRow = 20;

    // Its code, and its number in the shorter form.
    private const int FewestBytesPerNumber = 5;

    private long _cellsSinceCheck;
    private long _workingBytes;
    private bool _hasAllRows;

    /// <summary>Frees the table, and gives the error for a reader to throw in place of an <see cref="OutOfMemoryException"/>.</summary>
    public CausalDiscoveryException OutOfMemory(Exception? error = null)
    {
        _held.Clear();
        Dispose();
        int columns = _columns.Count(column => column is not null);
        Message reached = _hasAllRows
            ? Message.Of($"All {_storedRows:N0} rows of {Plural.Of(columns, "column")} were read, but there was no room to finish it.")
            : $"It was read as far as {_source.Unit.ToLowerInvariant()} {_place}: {_storedRows:N0} rows of {Plural.Of(columns, "column")}.";
        return MemoryRoom.Exceeded(_source.Name, reached, error);
    }

    // Each thread sorts a column of its own.
    private RunContext WithinMemory(RunContext context) =>
        _workingBytes == 0 ? context : context with { Threads = (int)Math.Max(1, Math.Min(context.Threads, MemoryRoom.Spare / _workingBytes)) };

    private void RequireRoom()
    {
        _cellsSinceCheck = 0;
        long finished = 0;
        foreach (RawColumn? column in _columns)
        {
            bool holdsNumbers = column?.Numbers is not null;
            long size = column?.Size ?? 0;
            finished += holdsNumbers ? (long)FewestBytesPerNumber * _storedRows : size;
            _workingBytes = Math.Max(_workingBytes, holdsNumbers ? size + ((long)SortingBytesPerRow * _storedRows) : size);
        }

        if (!MemoryRoom.Holds(finished, _workingBytes * Math.Min(Width, 2)))
        {
            throw OutOfMemory();
        }
    }
}
