using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "CategoricalData", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(CategoricalData))]
public sealed class ConvertToCategoricalDataCommand : TableCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    private protected override string NothingCame => "No rows came in. Pipe or pass objects, hashtables, a DataTable or a DataFrame.";

    private protected override void TakeObject() => Input.AddTable(InputObject);

    private protected override CategoricalData Use(CategoricalData data, RunContext context) => data;
}
