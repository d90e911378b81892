using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Incidents;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

[Cmdlet(VerbsCommon.Find, "RootCause", SupportsShouldProcess = true)]
[OutputType(typeof(RootCause))]
public sealed class FindRootCauseCommand : ThreadedCmdlet
{
    private readonly List<PSObject> _piped = [];

    [Parameter(Position = 0)]
    [Alias("Path")]
    [ValidateNotNullOrEmpty]
    public PSObject? Baseline { get; set; }

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public PSObject? Incident { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject? Since { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    [NameArgument]
    public string? Symptom { get; set; }

    [Parameter]
    [ValidateNotNull]
    [MapArgument]
    public CausalGraph? Graph { get; set; }

    [Parameter]
    [Alias("IncludeFollowers")]
    public SwitchParameter IncludeFollower { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? Column { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(VariableNameCompleter))]
    public string[]? ExcludeColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Time { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [PathArgument]
    public string? Report { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    private protected override void Process()
    {
        if (InputObject is not null)
        {
            _piped.Add(InputObject);
        }
    }

    private protected override void End()
    {
        (PSObject baseline, PSObject? incident) = Sources();
        string? file = ReportFile();
        Diagnosis diagnosis = Diagnose(baseline, incident);
        if (file is not null && ShouldProcess(file, "Write the report"))
        {
            // A report that cannot be written must not cost the answer.
            Guard(() => Run(context =>
            {
                WholeFile.Write(file, IncidentReport.Write(diagnosis, context), !NoClobber, context.Cancellation);
                return true;
            }), file);
        }

        // No warning: a scheduled check must stay silent while all is well.
        if (diagnosis.Answers.Count == 0)
        {
            WriteVerbose("No root cause was found: no variable that was judged has changed by more than its causes and chance explain.");
        }

        foreach (RootCause answer in diagnosis.Answers)
        {
            WriteObject(All || IncludeFollower ? WithRoleShown(answer) : answer);
        }
    }

    // An answer that holds more than roots is shown as a table of roles, which the format file selects by this type name.
    private PSObject WithRoleShown(RootCause answer)
    {
        var shown = PSObject.AsPSObject(answer);
        shown.TypeNames.Insert(0, $"{typeof(RootCause).FullName}#Roles");

        // Only where followers come right after their root may they be indented under it.
        if (IncludeFollower && answer.Follows is not null)
        {
            shown.TypeNames.Insert(1, $"{typeof(RootCause).FullName}#Nested");
        }

        return shown;
    }

    // What is piped is the baseline, unless that was given.
    private (PSObject Baseline, PSObject? Incident) Sources()
    {
        PSObject? piped = _piped switch { [] => null, [var only] => only, _ => new(_piped) };
        if (MyInvocation.ExpectingInput && piped is null)
        {
            throw TableFaults.Data("NoRows", "Nothing came through the pipeline. Pipe rows, or give the path of a file.");
        }

        return new[] { Baseline ?? piped, Baseline is null ? null : piped, Incident }.OfType<PSObject>().ToArray() switch
        {
            [var usual, var now] => (usual, now),
            [var whole] when Since is not null => (whole, null),
            [_, _, _] => throw TableFaults.Argument("TooManyTables", "-Baseline and -Incident are both given, so what is piped has no part. Give one of the three less."),
            _ => throw TableFaults.Argument("NoIncident", "Two periods are needed. Give -Baseline and -Incident, or one table and -Since."),
        };
    }

    private string? ReportFile()
    {
        string? file = Report is null ? null : Paths.ToWrite(this, Report);
        if (System.IO.Path.GetExtension(file)?.ToUpperInvariant() is not (null or "" or ".HTML" or ".HTM"))
        {
            throw TableFaults.Argument("NotAPage", $"The report is a web page, and '{file}' is not named as one. Give a name that ends in .html.");
        }

        return file is not null && NoClobber && WholeFile.WouldReplace(file) ? throw WholeFile.Exists(file) : file;
    }

    private Diagnosis Diagnose(PSObject baseline, PSObject? incident)
    {
        RootCauseQuestion question = MapInput.Into(new() { Symptom = Symptom, All = All, IncludeFollowers = IncludeFollower }, Graph, this);
        CausalGraph? learned = baseline.BaseObject as CausalGraph ?? Portable.Revive(baseline, typeof(CausalGraph)) as CausalGraph;
        question = learned is null ? question : Inquiry.With(question, learned);
        CategoricalData table = learned is null ? new PeriodInput(this, baseline).Read() : Inquiry.TableOf(learned);
        Period usual = Run(context => learned is not null && Time is null ? Period.AsItIs(table) : Period.Of(table, Time, context)).Choosing(Column, ExcludeColumn);
        string? since = Since?.BaseObject is TimeSpan clock ? clock.ToString("c") : ValueText.Of(Since?.BaseObject);
        if (incident is null)
        {
            return Run(context => Inquiry.Since(usual, since!, question, context));
        }

        CategoricalData now = new PeriodInput(this, incident).ReadLike(usual);
        return Run(context => Inquiry.Against(usual, now, question, context, since));
    }
}
