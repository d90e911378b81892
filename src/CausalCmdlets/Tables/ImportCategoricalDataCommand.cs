using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Import, "CategoricalData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CategoricalData))]
public sealed class ImportCategoricalDataCommand : TableFileCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [PathArgument(RowAdvice = "Pipe rows to ConvertTo-CategoricalData instead.")]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    private protected override void Process()
    {
        ImportOptions options = ImportOptions;
        bool literal = ParameterSetName == nameof(LiteralPath);
        ReadEach(literal ? LiteralPath : Path, literal, (file, context) => TableReader.Read(file, options, context));
    }
}
