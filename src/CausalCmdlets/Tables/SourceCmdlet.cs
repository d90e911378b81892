using System.Management.Automation;
using System.Text;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// A cmdlet that takes in rows. It declares the parameters that say where they are and how their cells are read, and leaves
/// the gathering to <see cref="TableInput"/>.
/// </summary>
public abstract class SourceCmdlet : CausalCmdlet
{
    private TableInput? _input;

    private protected SourceCmdlet()
    {
    }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [PathArgument(RowAdvice = "Pipe rows in, or pass them as -InputObject.")]
    public virtual string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public virtual string[] LiteralPath { get; set; } = [];

    [Parameter]
    public SwitchParameter Combine { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? SourceColumn { get; set; }

    [Parameter]
    [ValidateNotNull]
    public string[]? MissingValue { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    [ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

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

    [Parameter]
    [ValidateRange(1, ThreadedCmdlet.MostThreads)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected override RunContext Resources => new() { Threads = ThrottleLimit };

    /// <summary>The error for an empty pipeline, or null if that is none.</summary>
    private protected virtual string? NothingCame => "No table came in. Give the path of a file, or pipe rows.";

    /// <summary>Made at first use, so that a fault in the options becomes an error record.</summary>
    private protected TableInput Input => _input ??= new(this, Adjust(ImportOptions), UseAndCheck, Combine || SourceColumn is not null, SourceColumn);

    private protected virtual ImportOptions ImportOptions => new()
    {
        MissingValue = MissingValue,
        CaseSensitive = IsGiven(nameof(CaseSensitive)) ? CaseSensitive.IsPresent : null,
        DecimalSeparator = DecimalSeparator?[0],
        Header = Header,
        HasHeader = FirstRowIsHeader(),
        SkipLines = SkipLines,
        Delimiter = IsGiven(nameof(Delimiter)) ? Delimiter : null,
        Encoding = Encoding,
        Worksheet = Worksheet,
        WarnsOfTwinsLater = true,
    };

    /// <summary>The result for one table.</summary>
    private protected abstract object Use(CategoricalData data, RunContext context);

    /// <summary>The options by which tables are read, from those that the user gave.</summary>
    private protected virtual ImportOptions Adjust(ImportOptions options) => options;

    /// <summary>Hands what was piped or passed, other than by path, to <see cref="Input"/>.</summary>
    private protected virtual void TakeObject()
    {
    }

    private protected sealed override void Process()
    {
        switch (ParameterSetName)
        {
            case nameof(Path):
                Input.AddPaths(Path, literal: false);
                break;
            case nameof(LiteralPath):
                Input.AddPaths(LiteralPath, literal: true);
                break;
            default:
                TakeObject();
                break;
        }
    }

    private protected sealed override void End()
    {
        if (_input is { IsEmpty: false })
        {
            _input.Finish();
        }
        else if (NothingCame is { } message)
        {
            throw TableFaults.Data("NoRows", message);
        }
    }

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    private object UseAndCheck(CategoricalData data, RunContext context)
    {
        object result = Use(data, context);
        if (result is CausalGraph { Data: { } learnedFrom } graph)
        {
            ReadingReport.WarnOfTwins(learnedFrom, graph.Duplicates, context);
        }

        return result;
    }

    private bool? FirstRowIsHeader()
    {
        if (HasHeader && NoHeader)
        {
            throw TableFaults.Argument("ConflictingHeaderOptions", "-HasHeader and -NoHeader contradict each other. Give one of them.");
        }

        return NoHeader || IsGiven(nameof(HasHeader)) ? HasHeader.IsPresent : null;
    }
}
