using System.Text.RegularExpressions;

namespace CausalDiscovery.Cmdlets;

/// <summary>The line that names a result's files: by their paths from the current folder if they are in it, else by their names.</summary>
internal static partial class SourceLine
{
    private const int MostShown = 3;

    public static void Write(Page page, string? source, string? currentFolder)
    {
        string prefix = currentFolder?.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        if (source is not null)
        {
            page.Entry($"Source: {Names.Few(BetweenPaths().Split(source).Select(Short), MostShown)}");
        }

        // A stored graph may come from another system, with the other kind of slash.
        string Short(string path) => path[(path.StartsWith(prefix, StringComparison.Ordinal) ? prefix.Length : path.LastIndexOfAny(['/', '\\']) + 1)..];
    }

    [GeneratedRegex(@", (?=/|\\\\|[A-Za-z]:\\)")]
    private static partial Regex BetweenPaths();
}
