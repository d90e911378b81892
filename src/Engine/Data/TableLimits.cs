namespace CausalDiscovery.Data;

/// <summary>The limits on a table, which docs/data.md states.</summary>
internal static class TableLimits
{
    public const int Columns = 10_000;
    public const int Levels = 10_000;
    public const int Rows = 2_000_000_000;
    public const int Bins = 100;
    public const int CellBytes = 1_000_000;
    public const int RowBytes = 16_000_000;

    /// <summary>The text of all the levels of one column.</summary>
    public const int LevelBytes = 16_000_000;
}
