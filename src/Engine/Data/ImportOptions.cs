using System.Text;

namespace CausalDiscovery.Data;

/// <summary>How the boundaries between bins are chosen.</summary>
public enum Discretization
{
    /// <summary>Bins hold as equal numbers of rows as ties allow.</summary>
    Quantile,

    /// <summary>Bins span equal parts of the range.</summary>
    EqualWidth,

    /// <summary>Bins keep as much mutual information with the other columns as they can (Hartemink 2001).</summary>
    Hartemink,
}

/// <summary>How a table is read. Whatever is left unset is detected. Column names may hold the wildcards * and ?.</summary>
public sealed record ImportOptions
{
    /// <summary>The columns to read. Null means all.</summary>
    public IReadOnlyList<string>? Column { get; init; }

    /// <summary>The columns not to read.</summary>
    public IReadOnlyList<string>? ExcludeColumn { get; init; }

    /// <summary>The values that mean missing, in place of NA, N/A, NaN, null, ? and *. Empty cells always do.</summary>
    public IReadOnlyList<string>? MissingValue { get; init; }

    /// <summary>Makes the missing values of each column a level of their own.</summary>
    public bool MissingAsLevel { get; init; }

    /// <summary>Whether values that differ in case alone stay apart. If null, only codes of one or two characters do.</summary>
    public bool? CaseSensitive { get; init; }

    /// <summary>The columns to keep as categories, however many values they have.</summary>
    public IReadOnlyList<string>? Categorical { get; init; }

    /// <summary>The columns to bin, however few values they have.</summary>
    public IReadOnlyList<string>? Continuous { get; init; }

    /// <summary>The number of bins, from 2 to 100. If null, 3 for a column with under 1,000 numbers, else 5.</summary>
    public int? Bins { get; init; }

    /// <summary>How the boundaries between bins are chosen. Null means by quantile.</summary>
    public Discretization? Discretization { get; init; }

    /// <summary>Boundaries of your own, by column. A value equal to a boundary falls in the lower bin.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? Cuts { get; init; }

    /// <summary>In a tallied table, the column that says how many rows each row stands for.</summary>
    public string? CountColumn { get; init; }

    /// <summary>Point or comma. It settles whether 1,234 and 1.234 are fractions or thousands.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>Names for the columns of a file. Its first row is then data, unless <see cref="HasHeader"/> is true.</summary>
    public IReadOnlyList<string>? Header { get; init; }

    /// <summary>Whether a file's first row holds names.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>The number of lines to pass over at the top of a file.</summary>
    public int SkipLines { get; init; }

    /// <summary>The ASCII character between the cells of a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The name of a workbook's sheet, or its number from 1. Null means the first visible sheet of two or more columns.</summary>
    public string? Worksheet { get; init; }
}
