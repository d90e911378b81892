using System.ComponentModel;
using System.Management.Automation;
using System.Management.Automation.Host;
using CausalDiscovery.Data;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// The text of the console's views. It is public only because the module's format and types files must name it.
/// A table's last column gets the room that the others leave, so its methods are told what those have taken.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Views
{
    /// <summary>The whole view of a graph, a table, a log, knowledge or a root cause, or else a paragraph.</summary>
    public static string Show(object result, PSHost host, string? currentFolder)
    {
        var page = new Page(ScreenWidth.Of(host));
        switch (Argument.Unwrap(result))
        {
            case CausalGraph graph:
                GraphPage.Write(page, graph, currentFolder);
                break;
            case CategoricalData data:
                TablePage.Write(page, data, currentFolder);
                break;
            case EventSequence log:
                LogPage.Write(page, log, currentFolder);
                break;
            case CausalKnowledge known:
                KnowledgePage.Write(page, known);
                break;
            case RootCause answer:
                RootCausePage.Write(page, answer);
                break;
            default:
                page.Paragraph($"{result}");
                break;
        }

        return page.ToString();
    }

    /// <summary>Text for a column of a fixed width.</summary>
    public static string Cell(string text, int width) => string.Join('\n', TextWrap.Chain(text, width));

    /// <summary>Text for the last column.</summary>
    public static string LastCell(string text, int taken, PSHost host) => Cell(text, ScreenWidth.Of(host) - taken);

    /// <summary>Text for the last column, with further sentences set in below it.</summary>
    public static string LastCell(string text, string[] details, int taken, PSHost host) =>
        string.Join('\n', EdgeLines.Of(text, details, ScreenWidth.Of(host) - taken));

    public static string Edge(CausalEdge edge, int taken, PSHost host) => string.Join('\n', EdgeLines.Brief(edge, ScreenWidth.Of(host) - taken));

    public static string EdgeInFull(CausalEdge edge, int taken, PSHost host) => string.Join('\n', EdgeLines.Full(edge, ScreenWidth.Of(host) - taken));

    public static string Levels(CategoricalColumn column, int taken, PSHost host) => TablePage.Levels(column, ScreenWidth.Of(host) - taken);

    /// <summary>The path, and how long it takes.</summary>
    public static string PathWithDelay(PossibleCause cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        return cause.Path + DelayText.Later(cause.Lag, cause.Delay);
    }

    /// <summary>The cause, and under it the rest of its path with a step on each line.</summary>
    public static string CauseWithPath(PossibleCause cause, int taken, PSHost host)
    {
        ArgumentNullException.ThrowIfNull(cause);
        int width = ScreenWidth.Of(host) - taken;
        IEnumerable<string> rest = TextWrap.Chain(PathWithDelay(cause)[cause.Cause.Length..].TrimStart(), width - 2);
        return string.Join('\n', TextWrap.Prose(cause.Cause, width).Concat(rest.Select(line => $"  {line}")));
    }

    /// <summary>What set an event off, and how long before.</summary>
    public static string Trigger(EventTrigger logged)
    {
        ArgumentNullException.ThrowIfNull(logged);
        if (logged.Trigger is not { } trigger)
        {
            return "(none)";
        }

        string where = trigger.Unit == logged.Unit ? "" : $" on {trigger.Unit}";
        return $"{trigger.Event}{where}, {(logged.Delay > TimeSpan.Zero ? $"{DelayText.Brief(0, logged.Delay)} before" : "at once")}";
    }

    /// <summary>A graph's property Notes: how its table or log was read.</summary>
    public static string[] GetNotes(PSObject graph) => [.. ReadingNotes.Of(GraphIn(graph))];

    /// <summary>A graph's property Caveats: what to know before trusting it.</summary>
    public static string[] GetCaveats(PSObject graph) => GraphPage.Caveats(GraphIn(graph));

    /// <summary>A graph's property Unlinked.</summary>
    public static string[] GetUnlinked(PSObject graph) => GraphPage.Unlinked(GraphIn(graph));

    private static CausalGraph GraphIn(PSObject graph) => (CausalGraph)Argument.Unwrap(graph)!;
}
