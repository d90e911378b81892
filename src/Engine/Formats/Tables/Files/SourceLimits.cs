namespace CausalDiscovery.Formats;

/// <summary>The limits on the kinds of file that hold a table, which docs/sources.md states.</summary>
internal static class SourceLimits
{
    /// <summary>Archives inside one another.</summary>
    public const int Wrappings = 3;

    /// <summary>A workbook, Parquet file or zip that must be copied before it is read.</summary>
    public const long CopiedBytes = 2_000_000_000;

    /// <summary>Objects inside one another, in JSON and in the pipeline.</summary>
    public const int Nesting = 64;

    /// <summary>The XML of one cell. It is above the limit on a cell's text, since XML escapes some characters.</summary>
    public const int WorkbookCellBytes = 8_000_000;

    /// <summary>The table of a workbook's distinct texts, which is held whole.</summary>
    public const int WorkbookTextBytes = 300_000_000;

    public const long RowGroupValues = 250_000_000;

    /// <summary>One column of a row group, unpacked.</summary>
    public const long ColumnChunkBytes = 1_000_000_000;
}
