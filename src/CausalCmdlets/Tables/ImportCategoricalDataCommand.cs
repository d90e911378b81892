using System.Management.Automation;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "CategoricalData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CategoricalData))]
public sealed class ImportCategoricalDataCommand : TableCmdlet
{
    // Here the paths are the input, and so they bind by position and from the pipeline.
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [PathArgument(RowAdvice = "Pipe rows to ConvertTo-CategoricalData instead.")]
    public override string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public override string[] LiteralPath { get; set; } = [];

    private protected override string? NothingCame => null;

    private protected override CategoricalData Use(CategoricalData data, RunContext context) => data;
}
