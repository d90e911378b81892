using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>The view of knowledge: the first few statements of each kind.</summary>
internal static class KnowledgePage
{
    private const int MostShown = 8;
    private const int LabelWidth = 25;

    public static void Write(Page page, CausalKnowledge known)
    {
        page.Paragraph($"Knowledge: {known}");
        for (int tier = 0; tier < known.Tiers.Count; tier++)
        {
            Line($"Tier {tier + 1}", known.Tiers[tier]);
        }

        Line(nameof(known.Contextual), known.Contextual);
        Line(nameof(known.Consequences), known.Consequences);
        Line(nameof(known.RequiredCauses), known.RequiredCauses.Select(pair => $"{pair.From} --> {pair.To}"));
        Line(nameof(known.ForbiddenCauses), known.ForbiddenCauses.Select(pair => $"{pair.From} --> {pair.To}"));
        Line(nameof(known.ForbiddenDirectCauses), known.ForbiddenDirectCauses.Select(pair => $"{pair.From} --> {pair.To}"));
        Line(nameof(known.ForbiddenEdges), known.ForbiddenEdges.Select(pair => $"{pair.From} --- {pair.To}"));

        void Line(string label, IEnumerable<string> items)
        {
            if (Names.Few(items, MostShown) is { Length: > 0 } listed)
            {
                page.Row(label.PadRight(LabelWidth), TextWrap.Prose(listed, page.Width - LabelWidth));
            }
        }
    }
}
