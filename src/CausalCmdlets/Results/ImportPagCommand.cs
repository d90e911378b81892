using System.Management.Automation;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "Pag", DefaultParameterSetName = nameof(Path))]
[Alias("Import-CausalGraph")]
[OutputType(typeof(CausalGraph))]
public sealed class ImportPagCommand : FileImportCmdlet
{
    [Parameter]
    [ValidateNotNull]
    public GraphFormat? Format { get; set; }

    private protected override object Read(string file, RunContext context) => GraphFile.Read(file, Format, context);
}
