namespace CausalDiscovery.Formats;

/// <summary>What the report opens on: the result in a few sentences, and each edge as a claim.</summary>
internal static class ReportFindings
{
    // A direction that is little better than a coin's toss would be remembered as a finding.
    private const double LeaningWorthTelling = 0.75;

    /// <summary>The heading that an edge is listed under.</summary>
    public enum Group
    {
        Cause,
        Hidden,
        Link,
        Doubtful,
    }

    /// <summary>The sentence has {0} and {1} in place of the edge's variables, so that the page can make links of them.</summary>
    public static object ClaimOf(CausalEdge edge)
    {
        CausalEdge blank = edge with { From = "{0}", To = "{1}" };

        string meaning = edge switch
        {
            { IsDelayed: false, HasDoubtfulDirection: true, DirectionConfidence: < LeaningWorthTelling } =>
                $"{blank.From} and {blank.To} {(edge.HasFirmLink ? "are" : "may be")} linked, and which causes which is unclear",

            // A finding starts with what may be so, and not with what is ruled out.
            { IsDelayed: false, Type: "o->" } => EdgeMeaning.OfSampleInTime(blank),
            _ => blank.Meaning,
        };
        return new { Group = GroupOf(edge).ToString(), Sentence = $"{char.ToUpperInvariant(meaning[0])}{meaning[1..]}." };
    }

    /// <param name="result">Untangled.</param>
    /// <param name="isUnmeasured">It was learned by a method that gives no confidence.</param>
    public static string Verdict(CausalGraph result, bool isUnmeasured)
    {
        // The edges of a hidden cause are one claim.
        string[] hidden = [.. result.Variables.Where(name => result.HiddenCauseNamed(name) is not null)];
        ILookup<Group, CausalEdge> edges = result.Edges.Where(edge => !hidden.Contains(edge.From)).ToLookup(GroupOf);
        string[] stated =
        [
            .. Counted(edges[Group.Cause].Count(), "link of cause and effect", "links of cause and effect"),
            .. Counted(edges[Group.Hidden].Count() + hidden.Length, "hidden cause", "hidden causes"),
            .. Counted(edges[Group.Link].Count(), "link that may or may not be causal", "links that may or may not be causal"),
        ];
        string doubtful = OfDoubtful([.. edges[Group.Doubtful]], stated.Length == 0 ? "link" : "more link");
        if (stated.Length == 0)
        {
            return doubtful.Length == 0 ? "No two variables are linked here." : $"No claim of what causes what is firm.{doubtful}";
        }

        bool isMeasured = result.Edges.All(edge => edge.IsFirm is not null);
        string opening = isMeasured ? "The data firmly shows" : isUnmeasured ? "The data suggests" : "The graph has";
        return $"{opening} {Names.Joined(stated)}.{doubtful}";
    }

    // Whether two variables are linked at all is often surer than which causes which.
    private static string OfDoubtful(CausalEdge[] edges, string noun)
    {
        int linked = edges.Count(edge => edge.HasFirmLink);
        int unsure = edges.Length - linked;
        string ofDirections = linked == 0 ? "" : $" The direction of {Plural.Of(linked, noun)} is in doubt.";
        string ofLinks = unsure == 0 ? "" : $" {Plural.Of(unsure, linked == 0 ? noun : "more link")} may not exist at all.";
        return ofDirections + ofLinks;
    }

    private static Group GroupOf(CausalEdge edge) => edge switch
    {
        { IsFirm: false } or { IsProvisional: true } => Group.Doubtful,
        { Type: "-->" } => Group.Cause,
        { Type: "<->" } => Group.Hidden,
        _ => Group.Link,
    };

    private static IEnumerable<string> Counted(int count, string one, string several) =>
        count == 0 ? [] : [FormattableString.Invariant($"{count:N0} {(count == 1 ? one : several)}")];
}
