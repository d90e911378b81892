using System.ComponentModel;
using System.Text.RegularExpressions;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lays out what the console shows of hidden causes. It is public only because the module's format file must name it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class HiddenCauseViews
{
    /// <summary>The meaning and then each state, in lines that end between words.</summary>
    public static string Text(HiddenCause cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        return string.Join('\n', cause.States.Select(state => Wrapped($"{state}", "\n   ")).Prepend(Wrapped(cause.Meaning, "\n")));
    }

    private static string Wrapped(string text, string lineBreak) => string.Join(lineBreak, Line().Matches(Control().Replace(text, " ")).Select(line => line.Value));

    // As much as fits beside the other columns of a console 80 wide, or else one long word.
    [GeneratedRegex(@"\S.{0,55}(?= |$)|\S+")]
    private static partial Regex Line();

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex Control();
}
