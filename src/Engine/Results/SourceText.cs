using System.Text.RegularExpressions;

namespace CausalDiscovery;

/// <summary>Names the files that a result came from, in a few words.</summary>
internal static partial class SourceText
{
    private const int MostShown = 3;

    /// <summary>By their paths from the folder if they are in it, else by their names.</summary>
    public static string Brief(string source, string? folder = null)
    {
        string? prefix = folder is null ? null : folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        return Names.Few(BetweenPaths().Split(source).Select(Short), MostShown);

        // A stored graph may come from another system, with the other kind of slash.
        string Short(string path) => path[(prefix is not null && path.StartsWith(prefix, StringComparison.Ordinal) ? prefix.Length : path.LastIndexOfAny(['/', '\\']) + 1)..];
    }

    [GeneratedRegex(@", (?=/|\\\\|[A-Za-z]:\\)")]
    private static partial Regex BetweenPaths();
}
