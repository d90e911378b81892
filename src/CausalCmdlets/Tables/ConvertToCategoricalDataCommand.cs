using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "CategoricalData")]
[OutputType(typeof(CategoricalData))]
public sealed class ConvertToCategoricalDataCommand : TableCmdlet
{
    private TableInput? _input;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    private protected override void Process() => (_input ??= new(ImportOptions, WriteObject, useFile: null, Cancellation)).Add(InputObject);

    private protected override void End()
    {
        if (_input is null or { IsEmpty: true })
        {
            throw TableFaults.Data("NoRows", $"No rows came in. Pipe or pass objects, hashtables, a DataTable or a DataFrame.");
        }

        if (_input.HasRows)
        {
            WriteObject(Run(_input.BuildRows));
        }
    }
}
