using System.Text;

namespace CausalDiscovery.Data;

/// <summary>Removes the differences between cells that nobody can see.</summary>
internal static class CellText
{
    /// <summary>The text without space around it, with one kind of line end, and with its accents composed.</summary>
    public static string Clean(string text)
    {
        text = text.Trim();
        if (text.Contains('\r'))
        {
            text = WithLineFeeds(text);
        }

        return Ascii.IsValid(text) ? text : Compose(text);
    }

    public static string WithLineFeeds(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private static string Compose(string text)
    {
        text = text.Trim('\uFEFF', '\u200B', '\u200E', '\u200F').Trim().Replace('\u00A0', ' ');
        try
        {
            return text.Normalize();
        }
        catch (ArgumentException)
        {
            // Text with a code point that is no character has no normal form.
            return text;
        }
    }
}
