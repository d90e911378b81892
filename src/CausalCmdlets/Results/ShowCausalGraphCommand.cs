using System.Management.Automation;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Show, "CausalGraph", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ShowCausalGraphCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    public SwitchParameter AsIs { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    // The path is always given. The switch stays for the scripts that pass it.
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Process()
    {
        if (!ShouldProcess(Graph.ToString(), "Write a report to a new folder and open it"))
        {
            return;
        }

        string page = Run(context => GraphFile.ToText(AsIs ? Graph : Discovery.ToPag(Graph, context), GraphFormat.Html, Title, context));
        string file = ReportPlace.NewFile();
        WholeFile.Write(file, page, overwrite: false);
        if (!Browser.TryOpen(file))
        {
            WriteWarning("No browser could be opened here. Copy the report to a machine that has one, or name a browser in $env:BROWSER.");
        }

        WriteObject(file);
    }
}
