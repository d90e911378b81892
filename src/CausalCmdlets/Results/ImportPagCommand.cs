using System.Management.Automation;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "Pag", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CausalGraph))]
public sealed class ImportPagCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNull]
    public GraphFormat? Format { get; set; }

    private protected override void Process()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        ReadEach(literal ? LiteralPath! : Path, literal, (file, context) => GraphFile.Read(file, Format, context));
    }
}
