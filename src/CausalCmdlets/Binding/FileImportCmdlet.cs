using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet that gives one object for each file named.</summary>
public abstract class FileImportCmdlet : CausalCmdlet
{
    private protected FileImportCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [PathArgument]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    private protected sealed override void Process()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        ReadEach(literal ? LiteralPath : Path, literal, Read);
    }

    private protected abstract object Read(string file, RunContext context);
}
