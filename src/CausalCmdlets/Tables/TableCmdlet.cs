using System.Collections;
using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet whose rows become a table of variables. It adds the parameters that choose the columns and their types.</summary>
public abstract class TableCmdlet : SourceCmdlet
{
    private protected TableCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Column { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? ExcludeColumn { get; set; }

    [Parameter]
    public SwitchParameter MissingAsLevel { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Categorical { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Continuous { get; set; }

    [Parameter]
    [ValidateRange(2, TableLimits.Bins)]
    public int Bins { get; set; }

    [Parameter]
    public Discretization Discretization { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Cuts { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? CountColumn { get; set; }

    private protected sealed override ImportOptions ImportOptions => base.ImportOptions with
    {
        Column = Column,
        ExcludeColumn = ExcludeColumn,
        MissingAsLevel = MissingAsLevel,
        Categorical = Categorical,
        Continuous = Continuous,
        Bins = IsGiven(nameof(Bins)) ? Bins : null,
        Discretization = IsGiven(nameof(Discretization)) ? Discretization : null,
        Cuts = Cuts?.Keys.Cast<object>().ToDictionary(column => $"{column}", column => (IReadOnlyList<double>)Boundaries(column, Cuts[column])),
        CountColumn = CountColumn,
    };

    // A single text is refused, since PowerShell would take '17,64' for 1764.
    private static double[] Boundaries(object column, object? value) =>
        !(Argument.Unwrap(value) is string text && text.Contains(','))
        && LanguagePrimitives.TryConvertTo(value, out double[]? numbers) && numbers is not null
            ? numbers
            : throw TableFaults.Argument("InvalidCuts", $"The cuts for '{column}' are not a list of numbers. Write them as in -Cuts @{{ Age = 17, 64 }}.");
}
