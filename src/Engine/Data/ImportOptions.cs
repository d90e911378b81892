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
    public IReadOnlyList<string>? Column { get => Columns.Column; init => Columns = Columns with { Column = value }; }

    /// <summary>The columns not to read.</summary>
    public IReadOnlyList<string>? ExcludeColumn { get => Columns.ExcludeColumn; init => Columns = Columns with { ExcludeColumn = value }; }

    /// <summary>The values that mean missing, in place of the usual ones, such as NA, null, ? and #N/A. Empty cells always do.</summary>
    public IReadOnlyList<string>? MissingValue { get => Columns.MissingValue; init => Columns = Columns with { MissingValue = value }; }

    /// <summary>Makes the missing values of each column a level of their own.</summary>
    public bool MissingAsLevel { get => Columns.MissingAsLevel; init => Columns = Columns with { MissingAsLevel = value }; }

    /// <summary>Whether values that differ in case alone stay apart. If null, only codes of one or two characters do.</summary>
    public bool? CaseSensitive { get => Columns.CaseSensitive; init => Columns = Columns with { CaseSensitive = value }; }

    /// <summary>The columns to keep as categories, however many values they have.</summary>
    public IReadOnlyList<string>? Categorical { get => Columns.Categorical; init => Columns = Columns with { Categorical = value }; }

    /// <summary>The columns to bin, however few values they have.</summary>
    public IReadOnlyList<string>? Continuous { get => Columns.Continuous; init => Columns = Columns with { Continuous = value }; }

    /// <summary>The number of bins, from 2 to 100. If null, 3 for a column with under 1,000 numbers, else 5.</summary>
    public int? Bins { get => Binning.Bins; init => Binning = Binning with { Bins = value }; }

    /// <summary>How the boundaries between bins are chosen. Null means by quantile.</summary>
    public Discretization? Discretization { get => Binning.Discretization; init => Binning = Binning with { Discretization = value }; }

    /// <summary>Boundaries of your own, by column. A value equal to a boundary falls in the lower bin.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? Cuts { get => Columns.Cuts; init => Columns = Columns with { Cuts = value }; }

    /// <summary>In a tallied table, the column that says how many rows each row stands for.</summary>
    public string? CountColumn { get => Columns.CountColumn; init => Columns = Columns with { CountColumn = value }; }

    /// <summary>Point or comma. It settles whether 1,234 and 1.234 are fractions or thousands.</summary>
    public char? DecimalSeparator { get => Columns.DecimalSeparator; init => Columns = Columns with { DecimalSeparator = value }; }

    /// <summary>Names for the columns of a file. Its first row is then data, unless <see cref="HasHeader"/> is true.</summary>
    public IReadOnlyList<string>? Header { get => Layout.Header; init => Layout = Layout with { Header = value }; }

    /// <summary>Whether a file's first row holds names.</summary>
    public bool? HasHeader { get => Layout.HasHeader; init => Layout = Layout with { HasHeader = value }; }

    /// <summary>The number of lines to pass over at the top of a file.</summary>
    public int SkipLines { get => Layout.SkipLines; init => Layout = Layout with { SkipLines = value }; }

    /// <summary>The ASCII character between the cells of a text file.</summary>
    public char? Delimiter { get => Layout.Delimiter; init => Layout = Layout with { Delimiter = value }; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get => Layout.Encoding; init => Layout = Layout with { Encoding = value }; }

    /// <summary>The name of a workbook's sheet, or its number from 1. Null means the first visible sheet of two or more columns.</summary>
    public string? Worksheet { get => Layout.Worksheet; init => Layout = Layout with { Worksheet = value }; }

    /// <inheritdoc cref="ColumnOptions.MayBeSeries"/>
    internal bool MayBeSeries { get => Columns.MayBeSeries; init => Columns = Columns with { MayBeSeries = value }; }

    /// <inheritdoc cref="ColumnOptions.WarnsOfTwinsLater"/>
    internal bool WarnsOfTwinsLater { get => Columns.WarnsOfTwinsLater; init => Columns = Columns with { WarnsOfTwinsLater = value }; }

    /// <inheritdoc cref="ColumnOptions.Events"/>
    internal EventOptions? Events { get => Columns.Events; init => Columns = Columns with { Events = value }; }

    internal LayoutOptions Layout { get; private init; } = new();

    internal ColumnOptions Columns { get; private init; } = new();

    internal BinningOptions Binning { get; private init; } = new();
}
