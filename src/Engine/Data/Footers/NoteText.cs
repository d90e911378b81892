namespace CausalDiscovery.Data;

/// <summary>Recognises what people and programs write under a table.</summary>
internal static class NoteText
{
    private static readonly string[] RowWords = ["row", "record", "zeile", "ligne", "fila", "riga", "righe", "linha", "rij", "строк", "行"];

    private static readonly string[] Openers =
    [
        "source", "sources", "data source", "note", "notes", "footnote", "footnotes", "remark", "remarks", "legend", "disclaimer",
        "generated", "exported", "printed", "downloaded", "retrieved", "report", "last updated", "copyright", "confidential", "end of",
        "filters", "applied filters", "quelle", "anmerkung", "anmerkungen", "hinweis", "stand", "erstellt", "fuente", "fonte",
        "nota", "notas", "remarque", "bron", "källa", "kilde", "źródło", "источник", "примечание", "出典", "注", "资料来源", "来源",
    ];

    /// <summary>As (3 rows), 3 rows in set (0.01 sec) and (3 Zeilen betroffen), with which database tools end a result.</summary>
    /// <param name="mayBeBare">Nothing but 3 rows will do, since the text cannot be a cell.</param>
    public static bool IsRowCount(string text, bool mayBeBare = false)
    {
        string[] words = text.TrimStart('(').Split(' ');
        return words.Length > 1 && words[0].Length > 0 && words[0].All(char.IsAsciiDigit)
            && (mayBeBare || text[0] == '(' || words.Length > 2)
            && Array.Exists(RowWords, word => words[1].StartsWith(word, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The mark or word with which the text starts, if notes start so: #, *, © or Source. Else null.</summary>
    public static string? OpenerOf(string text)
    {
        if (text is ['#' or '*' or '©' or '†' or '※', _, ..] or ['/', '/', ..] or ['-', '-', ' ', ..])
        {
            return text.Contains(' ') ? text[..1] : null;
        }

        return Array.Find(Openers, opener => text.StartsWith(opener, StringComparison.OrdinalIgnoreCase)
            && (text.Length == opener.Length || text[opener.Length] is ' ' or ':' or '：'));
    }

    /// <summary>As Source: or Note :, unlike a value that happens to start with such a word.</summary>
    public static bool HasColonAfter(string text, string opener) => text.AsSpan(opener.Length).TrimStart() is [':' or '：', ..];
}
