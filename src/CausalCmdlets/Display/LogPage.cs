using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>The view of a log: its commonest kinds, and how it was read.</summary>
internal static class LogPage
{
    private const int MostKinds = 20;

    public static void Write(Page page, EventSequence log, string? currentFolder)
    {
        page.Paragraph(log.ToString());
        SourceLine.Write(page, log.Source, currentFolder);
        page.Gap();
        page.Header($"{"Count",9} Name");
        foreach (EventKind kind in log.Kinds.OrderByDescending(kind => kind.Count).Take(MostKinds))
        {
            string count = $"{kind.Count,9} ";
            page.Row(count, TextWrap.Prose(kind.Name, page.Width - count.Length));
        }

        if (log.Kinds.Count > MostKinds)
        {
            page.Paragraph($"and {log.Kinds.Count - MostKinds} more in Kinds");
        }

        page.Entries(log.Notes);
    }
}
