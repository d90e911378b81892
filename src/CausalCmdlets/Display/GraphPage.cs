namespace CausalDiscovery.Cmdlets;

/// <summary>The view of a graph: its firm claims, its doubtful ones, and what to know before trusting either.</summary>
internal static class GraphPage
{
    private const int MostUnlinked = 40;

    public static void Write(Page page, CausalGraph graph, string? currentFolder)
    {
        page.Paragraph($"{graph}{LearnedFrom(graph)}");
        SourceLine.Write(page, graph.Source, currentFolder);
        if (graph.Stage.IsLearningStep())
        {
            page.Paragraph("Some arrows are arbitrary choices at this stage. ConvertTo-Pag keeps the others.");
        }

        ILookup<bool?, CausalEdge> byFirmness = graph.Edges.Where(edge => !IsByProduct(edge)).ToLookup(edge => edge.IsFirm);
        Section(page, "Firm claims, the strongest first:", [.. byFirmness[true].OrderByDescending(edge => edge.Strength)]);
        page.Entries([.. HiddenCauses(graph)]);
        string doubtful = graph.Edges.Any(edge => edge.IsFirm == true) ? "Less sure, the likeliest first:" : "No edge is firm. The likeliest come first:";
        Section(page, doubtful, [.. byFirmness[false].OrderByDescending(edge => edge.Confidence)]);
        Section(page, null, [.. byFirmness[null]]);
        if (Unlinked(graph) is [_, ..] unlinked)
        {
            page.Entries([$"Linked to nothing{(graph.Part() is null ? "" : " in this part")}: {Names.Few(unlinked, MostUnlinked)}"]);
        }

        page.Entries(ReadingNotes.Of(graph));
        foreach (string caveat in Caveats(graph))
        {
            page.Gap();
            page.Paragraph(caveat);
        }
    }

    /// <summary>Duplicates are left to the notes, since the run has warned of them in these very words.</summary>
    public static string[] Caveats(CausalGraph graph) =>
        [.. Doubts.Notes(graph).Select(note => note.In(PowerShellVocabulary.Instance)).Except(Doubts.OfDuplicates(graph))];

    /// <summary>The variables without an edge or a hidden cause. A duplicate is linked through the column that stands for it.</summary>
    public static string[] Unlinked(CausalGraph graph) =>
    [
        .. graph.Variables
            .Except(graph.Edges.SelectMany(edge => new[] { edge.From, edge.To }))
            .Except(graph.HiddenCauses.SelectMany(cause => cause.Variables))
            .Except(graph.Duplicates.SelectMany(group => group.Skip(1))),
    ];

    private static IEnumerable<string> HiddenCauses(CausalGraph graph)
    {
        foreach (HiddenCause cause in graph.HiddenCauses)
        {
            yield return $"Not in the table: {cause.Meaning} (confidence {cause.Confidence:0.00}).";
        }

        if (graph.Edges.Count(IsByProduct) is > 0 and int count)
        {
            yield return $"That accounts for {Plural.Of(count, "edge")}, not shown here. Get-CausalEdge lists all.";
        }
    }

    // A hidden cause of six variables links up to fifteen pairs, which would bury the other claims.
    private static bool IsByProduct(CausalEdge edge) => edge.Support?.IsThroughHiddenCause == true;

    private static string LearnedFrom(CausalGraph graph) =>
        graph.Table is { } table ? $", from {Plural.Of(table.Rows, "row")}"
        : graph.Origin.EventRates is { } rates ? $", from {Plural.Of(rates.Count, "event")}"
        : "";

    private static void Section(Page page, string? title, CausalEdge[] edges)
    {
        if (edges.Length == 0)
        {
            return;
        }

        page.Gap();
        if (title is not null)
        {
            page.Paragraph(title);
            page.Gap();
        }

        bool hasConfidence = Array.Exists(edges, edge => edge.Confidence is not null);
        bool hasStrength = Array.Exists(edges, edge => edge.Strength is not null);
        page.Header($"{(hasConfidence ? "Confidence " : "")}{(hasStrength ? "Strength " : "")}Edge");
        foreach (CausalEdge edge in edges)
        {
            string numbers = (hasConfidence ? $"{edge.Confidence,10:0.00} " : "") + (hasStrength ? $"{edge.Strength,8:0.00} " : "");
            page.Row(numbers, EdgeLines.Brief(edge, page.Width - numbers.Length));
        }
    }
}
