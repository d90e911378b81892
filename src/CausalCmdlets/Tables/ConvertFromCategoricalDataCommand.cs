using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertFrom, "CategoricalData")]
[OutputType("System.Management.Automation.PSCustomObject", "Microsoft.Data.Analysis.DataFrame")]
public sealed class ConvertFromCategoricalDataCommand : CausalCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [DataArgument]
    public CategoricalData Data { get; set; } = null!;

    [Parameter]
    public SwitchParameter AsDataFrame { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CountColumn { get; set; }

    private protected override void Process()
    {
        if (AsDataFrame)
        {
            WriteObject(Run<object>(context => TableConverter.ToDataFrame(Data, CountColumn, context)));
            return;
        }

        foreach (PSObject row in RowObjects.Of(Data, CountColumn))
        {
            WriteObject(row);
        }
    }
}
