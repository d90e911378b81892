using System.Management.Automation;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "CausalKnowledge", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CausalKnowledge))]
public sealed class ImportCausalKnowledgeCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    private protected override void Process()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        ReadEach(literal ? LiteralPath! : Path, literal, (file, _) => KnowledgeFile.Read(file));
    }
}
