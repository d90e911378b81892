using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>The view of a root cause: a heading, and under it the finding and the path.</summary>
internal static class RootCausePage
{
    public static void Write(Page page, RootCause answer)
    {
        string share = answer.Share is { } part ? $", Share {(int)Math.Round(100 * part)}%" : "";
        page.Entry($"{answer.Rank}. {answer.Variable} (Score {answer.Score:0.0}{share})");
        page.Detail(answer.Meaning);
        if (answer.Path is not null)
        {
            const string Label = "  Path: ";
            page.Row(Label, TextWrap.Chain(answer.Path, page.Width - Label.Length));
        }

        page.Gap();
    }
}
