using System.ComponentModel;
using System.Text.RegularExpressions;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>The sentences that the console's views show. It is public only because the module's format files must name it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Views
{
    /// <summary>What to know before trusting the graph.</summary>
    public static string[] Notes(CausalGraph graph) => [.. Doubts.Notes(graph).Select(note => note.In(PowerShellVocabulary.Instance))];

    /// <summary>The line that names a result's files: by their paths from the current folder if they are in it, else by their names.</summary>
    public static string Source(string source, string? currentFolder)
    {
        const int MostShown = 3;
        string prefix = currentFolder?.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;

        // A stored graph may come from another system, with the other kind of slash.
        string Short(string path) => path[(path.StartsWith(prefix, StringComparison.Ordinal) ? prefix.Length : path.LastIndexOfAny(['/', '\\']) + 1)..];

        string[] paths = Regex.Split(source, @", (?=/|\\\\|[A-Za-z]:\\)");
        string shown = Regex.Replace(string.Join(", ", paths.Take(MostShown).Select(Short)), @"\p{Cc}", " ");
        return paths.Length > MostShown ? FormattableString.Invariant($"Source: {shown} and {paths.Length - MostShown} more") : $"Source: {shown}";
    }

    /// <summary>The path, and how long it takes.</summary>
    public static string PathWithDelay(PossibleCause cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        return cause.Path + DelayText.Later(cause.Lag, cause.Delay);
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

    /// <summary>The edge's shares of the replicates, each beside the claim that it measures. Null unless stability was measured.</summary>
    public static string? Shares(CausalEdge edge)
    {
        ArgumentNullException.ThrowIfNull(edge);
        return edge switch
        {
            { Stability: null } => null,
            { ClaimsDirection: true, ClaimStability: { } claim } =>
                FormattableString.Invariant($"linked in {100 * edge.Stability:0}% of replicates, as {edge.Type} in {100 * claim:0}%"),
            _ => FormattableString.Invariant($"linked in {100 * edge.Stability:0}% of replicates"),
        };
    }
}
