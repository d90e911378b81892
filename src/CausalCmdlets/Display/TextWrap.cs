using System.Globalization;
using System.Text.RegularExpressions;

namespace CausalDiscovery.Cmdlets;

/// <summary>Breaks text into lines at the best places that will do.</summary>
internal static partial class TextWrap
{
    // A line has room for a wide character, however narrow the screen.
    private const int Narrowest = 4;

    // From the best place to the worst. Only a piece that is longer than a line is split in the next way.
    private static readonly Func<string, IEnumerable<string>>[] Splitters =
        [BeforeArrow().Split, BeforeSpace().Split, AfterSlash().Split, AtPunctuation().Split, Characters];

    /// <summary>Sentences, broken between words.</summary>
    public static List<string> Prose(string text, int width) => Lines(text, width, firstSplitter: 1);

    /// <summary>An edge or a path, broken before an arrow where that keeps its names whole.</summary>
    public static List<string> Chain(string text, int width) => Lines(text, width, firstSplitter: 0);

    /// <summary>Users' text must not move the cursor.</summary>
    public static string Plain(string text) => Control().Replace(text, " ");

    /// <summary>The positions that text takes on the screen.</summary>
    public static int WidthOf(string text) => text.Sum(character => IsWide(character) ? 2 : 1);

    public static string PadRight(string text, int width) => text + new string(' ', Math.Max(0, width - WidthOf(text)));

    private static List<string> Lines(string text, int width, int firstSplitter)
    {
        width = Math.Max(width, Narrowest);
        List<string> lines = [""];
        foreach (string piece in Pieces(Plain(text), width, firstSplitter))
        {
            if (WidthOf(lines[^1]) + WidthOf(piece) <= width)
            {
                lines[^1] += piece;
            }
            else if (lines[^1].Length == 0)
            {
                lines[^1] = piece.TrimStart();
            }
            else
            {
                lines.Add(piece.TrimStart());
            }
        }

        return lines;
    }

    private static IEnumerable<string> Pieces(string text, int width, int splitter) => WidthOf(text.TrimStart()) <= width || splitter == Splitters.Length
        ? [text]
        : Splitters[splitter](text).SelectMany(piece => Pieces(piece, width, splitter + 1));

    private static IEnumerable<string> Characters(string text)
    {
        TextElementEnumerator characters = StringInfo.GetTextElementEnumerator(text);
        while (characters.MoveNext())
        {
            yield return characters.GetTextElement();
        }
    }

    // The East Asian ranges that PowerShell counts twice.
    private static bool IsWide(char character) => character is (>= '\u1100' and <= '\u115F') or '\u2329' or '\u232A' or (>= '\u2E80' and <= '\uA4CF')
        or (>= '\uAC00' and <= '\uD7A3') or (>= '\uF900' and <= '\uFAFF') or (>= '\uFE10' and <= '\uFE6F') or (>= '\uFF00' and <= '\uFF60') or (>= '\uFFE0' and <= '\uFFE6');

    [GeneratedRegex("(?= [-<o]-[->o] )")]
    private static partial Regex BeforeArrow();

    [GeneratedRegex("(?= )")]
    private static partial Regex BeforeSpace();

    [GeneratedRegex(@"(?<=\w\W?[\\/])")]
    private static partial Regex AfterSlash();

    [GeneratedRegex(@"(?<=[-_.,:])(?=[\p{L}\d])|(?=\()")]
    private static partial Regex AtPunctuation();

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex Control();
}
