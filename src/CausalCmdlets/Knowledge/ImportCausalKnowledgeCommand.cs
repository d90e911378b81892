using System.Management.Automation;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "CausalKnowledge", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CausalKnowledge))]
public sealed class ImportCausalKnowledgeCommand : FileImportCmdlet
{
    private protected override object Read(string file, RunContext context) => KnowledgeFile.Read(file, context);
}
