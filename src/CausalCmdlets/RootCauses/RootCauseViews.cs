using System.ComponentModel;
using System.Management.Automation;
using System.Text.RegularExpressions;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>The console's view of a root cause. It is public only because the module's format file must name it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class RootCauseViews
{
    /// <summary>A heading, and under it the finding and the path, in lines that fit 80 columns.</summary>
    public static string Paragraph(RootCause answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        string share = answer.Share is { } part ? $", Share {(int)Math.Round(100 * part)}%" : "";
        string[] heading = [.. Lines($"{answer.Rank}. {answer.Variable} (Score {answer.Score:0.0}{share})")];
        IEnumerable<string> path = answer.Path is null ? [] : Lines($"Path: {answer.Path}");
        return string.Join($"{Environment.NewLine}   ", [.. heading, .. Lines(answer.Meaning), .. path]) + Environment.NewLine;
    }

    /// <summary>An answer that holds more than roots is shown as a table of roles, which the format file selects by this type name.</summary>
    internal static PSObject Shown(RootCause answer, bool hasRoles)
    {
        var shown = PSObject.AsPSObject(answer);
        if (hasRoles)
        {
            shown.TypeNames.Insert(0, $"{typeof(RootCause).FullName}#Roles");
        }

        return shown;
    }

    // PowerShell breaks lines inside words in most cultures.
    private static IEnumerable<string> Lines(string text) => Line().Matches(EffectViews.Plain(text)).Select(line => line.Value);

    [GeneratedRegex(@"\S.{0,74}(?<=\S)(?=\s|$)|\S{1,75}")]
    private static partial Regex Line();
}
