using System.Text;
using System.Text.RegularExpressions;

namespace CausalDiscovery.Data;

/// <summary>Removes the differences between cells that nobody can see.</summary>
internal static partial class CellText
{
    /// <summary>The text without colours or space around it, with one kind of line end, and with its accents composed.</summary>
    public static string Clean(string text)
    {
        text = WithoutColours(text).Trim();
        if (text.Contains('\r'))
        {
            text = WithLineFeeds(text);
        }

        return Ascii.IsValid(text) ? text : Compose(text);
    }

    /// <summary>The text without the codes that colour it in a terminal, such as ESC[32m.</summary>
    public static string WithoutColours(string text) => text.Contains('\u001B') ? ColourCode().Replace(text, "") : text;

    public static string WithLineFeeds(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>The text with ASCII for the full-width letters, digits and signs of East Asian keyboards.</summary>
    public static string Narrow(string text) =>
        Ascii.IsValid(text) ? text : new(Array.ConvertAll(text.ToCharArray(), c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c));

    /// <summary>What is left of a word without the slips of typing: its width, doubled spaces and a final full stop.</summary>
    public static string Gist(string text)
    {
        text = Narrow(text);
        if (text.Contains("  ", StringComparison.Ordinal) || text.Contains('\t') || text.Contains('\n'))
        {
            text = string.Join(' ', text.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries));
        }

        return text is [.., var letter, '.'] && char.IsLetter(letter) ? text[..^1] : text;
    }

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex ColourCode();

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
