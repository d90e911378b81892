using System.Management.Automation;
using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet that can take its table from a file, with the options that say how the file is laid out.</summary>
public abstract class TableFileCmdlet : TableCmdlet
{
    private protected TableFileCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    [Parameter]
    public SwitchParameter HasHeader { get; set; }

    [Parameter]
    public SwitchParameter NoHeader { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int SkipLines { get; set; }

    [Parameter]
    [DelimiterArgument]
    public char Delimiter { get; set; }

    [Parameter]
    [ValidateNotNull]
    [EncodingArgument]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("WorksheetName", "Sheet")]
    public string? Worksheet { get; set; }

    private protected sealed override ImportOptions ImportOptions => base.ImportOptions with
    {
        Header = Header,
        HasHeader = HasHeader && NoHeader
            ? throw TableFaults.Argument("ConflictingHeaderOptions", $"-HasHeader and -NoHeader contradict each other. Give one of them.")
            : HasHeader ? true : NoHeader || IsGiven(nameof(HasHeader)) ? false : null,
        SkipLines = SkipLines,
        Delimiter = IsGiven(nameof(Delimiter)) ? Delimiter : null,
        Encoding = Encoding,
        Worksheet = Worksheet,
    };
}
