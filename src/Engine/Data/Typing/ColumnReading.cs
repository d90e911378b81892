namespace CausalDiscovery.Data;

/// <summary>What became of one column, and what the user should hear about it.</summary>
internal sealed class ColumnReading(RawColumn raw)
{
    public string Name { get; } = raw.Name;

    /// <summary>Null if the column is left out.</summary>
    public CategoricalColumn? Column { get; set; }

    /// <summary>Why the column is left out. Null too for an empty column without a name, which nobody will miss.</summary>
    public string? LeftOutAs { get; set; }

    /// <summary>The times of a column that is left out as timestamps, if they could be read.</summary>
    public TimeColumn? Times { get; set; }

    /// <summary>The numbers of a column that is left out as serial numbers.</summary>
    public ColumnNumbers? Serial { get; set; }

    public List<string> MissingSpellings { get; set; } = [];

    public List<string[]> Merged { get; set; } = [];

    public string[]? KeptApart { get; set; }

    /// <summary>Words among binned numbers, each of which is a level.</summary>
    public List<string> StrayWords { get; set; } = [];

    /// <summary>Numbers that look like codes for a missing value.</summary>
    public List<double> Sentinels { get; set; } = [];

    /// <summary>Set where units were taken off the cells, or converted: the one that the numbers are in.</summary>
    public string? Unit { get; set; }

    /// <summary>The column was binned though the user did not name it for that.</summary>
    public bool BinnedUnasked { get; set; }

    /// <summary>Set while the column has the fine bins that Hartemink's method starts from: the number to end with.</summary>
    public int FinalBins { get; set; }

    /// <summary>Set where nothing showed whether a mark is decimal: the mark that was taken to be.</summary>
    public char? GuessedDecimalMark { get; set; }
}
