using System.Management.Automation;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsData.Export, "Pag", SupportsShouldProcess = true)]
[Alias("Export-CausalGraph")]
[OutputType(typeof(string), typeof(FileInfo))]
public sealed class ExportPagCommand : CausalCmdlet
{
    private bool _written;

    [Parameter(Position = 0)]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    [PathArgument]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [GraphArgument(KeepsPart = true)]
    public CausalGraph Graph { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    public GraphFormat? Format { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    [Parameter]
    public SwitchParameter AsIs { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Process()
    {
        if (Path is null)
        {
            WriteObject(Run(context => GraphFile.ToText(Chosen(context), Format ?? GraphFormat.Tetrad, Title, context).TrimStart('\uFEFF').TrimEnd('\n')));
            return;
        }

        string file = Paths.ToWrite(this, Path);
        GraphFormat format = Format ?? GraphFile.FormatOf(file);
        if (_written)
        {
            throw new CausalDiscoveryException(
                "SeveralGraphs",
                FaultKind.InvalidOperation,
                $"'{file}' holds the first graph piped in, and has no room for another. Give each its own path, with ForEach-Object.");
        }

        if (NoClobber && WholeFile.WouldReplace(file))
        {
            throw WholeFile.Exists(file);
        }

        if (ShouldProcess(file, $"Write the graph as {format}"))
        {
            // The text is made first, so that a warning under -WarningAction Stop leaves no file.
            string text = Run(context => GraphFile.ToText(Chosen(context), format, Title, context));

            // Off the pipeline thread, so that Ctrl+C ends the wait for a pipe's reader.
            _written = Run(context =>
            {
                Write(file, text, context.Cancellation);
                return true;
            });
            if (PassThru)
            {
                WriteObject(new FileInfo(file));
            }
        }
    }

    private void Write(string file, string text, CancellationToken cancellation)
    {
        if (Force && !NoClobber)
        {
            ReadOnlyMark.LiftDuring(file, () => WholeFile.Write(file, text, overwrite: true, cancellation));
        }
        else
        {
            WholeFile.Write(file, text, !NoClobber, cancellation);
        }
    }

    private CausalGraph Chosen(RunContext context) => AsIs ? Graph : Discovery.ToPag(Graph, context);
}
