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
    [GraphArgument]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    public SwitchParameter AsIs { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Process()
    {
        if (!ShouldProcess(Graph.ToString(), "Write a report to the temporary folder and open it"))
        {
            return;
        }

        string page = Run(context => GraphFile.ToText(AsIs ? Graph : Discovery.ToPag(Graph, context), GraphFormat.Html, context));

        // The report holds names and counts from the data, so it goes in a folder that only this user can read.
        string file = Path.Combine(Directory.CreateTempSubdirectory("CausalDiscovery-").FullName, "report.html");
        WholeFile.Write(file, page, overwrite: false);
        bool opened = Browser.TryOpen(file);
        if (!opened)
        {
            WriteWarning("No browser could be opened here. Copy the report to a machine that has one, or name a browser in $env:BROWSER.");
        }

        if (!opened || PassThru)
        {
            WriteObject(file);
        }
    }
}
