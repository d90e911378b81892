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
        Message message = $"The table in {_source.Name} does not fit in the {MemoryRoom.Limit >> 20:N0} MB of memory that this process may use. {reached} "
            + $"Choose fewer columns with {ImportSettings.Column} or {ImportSettings.ExcludeColumn}, use a sample of the rows, "
            + $"tally equal rows and give {ImportSettings.CountColumn}, or allow the process more memory.";
        return new("TableTooLarge", FaultKind.LimitExceeded, message, error);
    }

    private void RequireRoom()
    {
        _cellsSinceCheck = 0;
        long finished = 0;
        long working = 0;
        foreach (RawColumn? column in _columns)
        {
            bool holdsNumbers = column?.Numbers is not null;
            long size = column?.Size ?? 0;
            finished += holdsNumbers ? (long)FewestBytesPerNumber * _storedRows : size;
            working = Math.Max(working, holdsNumbers ? size + ((long)SortingBytesPerRow * _storedRows) : size);
        }

        if (!MemoryRoom.Holds(finished, working * Math.Min(Width, 2)))
        {
            throw OutOfMemory();
        }
    }
}
