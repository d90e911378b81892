namespace CausalDiscovery.Cmdlets;

/// <summary>The line that names a result's files: by their paths from the current folder if they are in it, else by their names.</summary>
internal static class SourceLine
{
    public static void Write(Page page, string? source, string? currentFolder)
    {
        if (source is not null)
        {
            page.Entry($"Source: {SourceText.Brief(source, currentFolder)}");
        }
    }
}
