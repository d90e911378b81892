namespace CausalDiscovery.Data;

/// <summary>One of the last rows of a table, as clean text.</summary>
/// <param name="Place">Its line or row in the source.</param>
/// <param name="IsRagged">The source gave it another number of cells than the table has columns.</param>
internal sealed record TailRow(long Place, string[] Cells, bool IsRagged = false)
{
    /// <summary>An empty line or row comes right before it.</summary>
    public bool FollowsGap { get; init; }

    public int Filled { get; } = Array.FindAll(Cells, cell => cell.Length > 0).Length;

    /// <summary>The position of the first cell that holds anything, or -1.</summary>
    public int Lead { get; } = Array.FindIndex(Cells, cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public string Text => string.Join(' ', Cells.Where(cell => cell.Length > 0));
}
