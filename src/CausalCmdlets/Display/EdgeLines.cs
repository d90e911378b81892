using static System.FormattableString;

namespace CausalDiscovery.Cmdlets;

/// <summary>An edge, with what it means on the lines below. Long names then squeeze nothing out.</summary>
internal static class EdgeLines
{
    private const string Indent = "  ";

    public static IEnumerable<string> Of(string edge, IEnumerable<string?> details, int width) =>
        TextWrap.Chain(edge, width).Concat(details.OfType<string>().SelectMany(detail => TextWrap.Prose(detail, width - Indent.Length), (_, line) => Indent + line));

    public static IEnumerable<string> Brief(CausalEdge edge, int width)
    {
        string?[] remarks =
        [
            edge.Share is { } share ? $"accounts for {(share < 0.01 ? "under 1%" : Invariant($"{100 * share:0}%"))} of {edge.To}" : null,
            Shares(edge),
            edge.FromMarkIsKnowledge || edge.ToMarkIsKnowledge ? "by knowledge" : null,
            edge.IsImplied ? "implied by other edges" : null,
        ];
        string remark = string.Join("; ", remarks.OfType<string>());
        string? trend = edge.Trend is { Kind: not TrendKind.Unclear } known ? known.Summary + (known.IsReversed ? " (the raw association is the reverse)" : "") : null;
        return Of(edge.ToString(), [Sentence(remark.Length == 0 ? edge.Meaning : $"{edge.Meaning} ({remark})"), Sentence(trend)], width);
    }

    public static IEnumerable<string> Full(CausalEdge edge, int width)
    {
        string?[] details =
        [
            edge.Meaning,
            edge is { IsFirm: false, DirectionConfidence: { } direction } ? $"confidence in the link {edge.LinkConfidence:0.00}, in its direction {direction:0.00}" : null,
            edge.Trend?.Sentence ?? edge.Association?.ToString(),
            Shares(edge),
            edge.FromMarkIsKnowledge ? $"the mark at {edge.From} is by knowledge" : null,
            edge.ToMarkIsKnowledge ? $"the mark at {edge.To} is by knowledge" : null,
            edge.IsImplied ? "implied by other edges" : null,
        ];
        return Of(edge.ToString(), details.Select(Sentence), width);
    }

    // Without a full stop, a reader cannot tell a new sentence from a wrapped line.
    private static string? Sentence(string? text) => text is null || text.EndsWith('.') ? text : $"{text}.";

    // The edge's shares of the replicates, each beside the claim that it measures.
    private static string? Shares(CausalEdge edge) => edge switch
    {
        { Stability: null } => null,
        { ClaimsDirection: true, ClaimStability: { } claim } => Invariant($"linked in {100 * edge.Stability:0}% of replicates, as {edge.Type} in {100 * claim:0}%"),
        _ => Invariant($"linked in {100 * edge.Stability:0}% of replicates"),
    };
}
