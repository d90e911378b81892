using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet that works on a table from any source: a path, a file, coded data, another library's table, or rows.</summary>
public abstract class TableInputCmdlet : TableFileCmdlet
{
    private TableInput? _input;

    private protected TableInputCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [Alias("Data")]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [PathArgument(RowAdvice = "Pipe rows in, or pass them as -InputObject.")]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The result for one table.</summary>
    private protected abstract object Use(CategoricalData data, RunContext context);

    private protected sealed override void Process()
    {
        _input ??= new(ImportOptions, data => WriteObject(Run(context => Use(data, context))), (path, literal) => Read([path], literal), Cancellation);
        _input.Add(InputObject);
        Read(Path, literal: false);
        Read(LiteralPath, literal: true);
    }

    private protected sealed override void End()
    {
        if (_input is { HasRows: true })
        {
            WriteObject(Run(context => Use(_input.BuildRows(context), context)));
        }
        else if (_input is null or { IsEmpty: true } && Path.Length + LiteralPath.Length == 0)
        {
            throw TableFaults.Data("NoRows", $"No table came in. Give the path of a file, or pipe rows.");
        }
    }

    private void Read(string[] paths, bool literal) => ReadEach(paths, literal, (file, context) => Use(TableReader.Read(file, ImportOptions, context), context));
}
