namespace CausalDiscovery.Data;

/// <summary>Tells which cells mean that there is no value.</summary>
internal sealed class MissingMarkers
{
    // Not every casing: Na is sodium, and Nan a name.
    private static readonly string[] Usual =
    [
        "NA", "na", "N/A", "n/a", "N/a", "N.A.", "n.a.", "NaN", "nan", "NAN", "-nan", "-NaN", "NaT", "null", "NULL", "Null", "?", "*",
        "\\N", "\\\\N", "<NA>", "<na>", "<N/A>", "<null>", "<NULL>", "(null)", "(NULL)", "[null]", "[NULL]", "<nil>", "<missing>",
        "1.#QNAN", "-1.#QNAN", "1.#IND", "-1.#IND", "nan(ind)", "-nan(ind)", "NaN%", "nan%", "NA_character_", "NA_integer_", "NA_real_",

        // The errors of spreadsheets that end in no ! or ?, most of them #N/A in other languages.
        "#N/A", "#n/a", "#NA", "#N/A N/A", "#NV", "#N/D", "#N/B", "#I/T", "#Н/Д", "#YOK", "#Δ/Υ", "#HIÁNYZIK", "#NENÍ_K_DISPOZICI", "#GETTING_DATA", "#Error",
        "#DIV/0", "#VALUE", "#REF", "#NUM", "#NAME", "#NULL", "#ERROR",
    ];

    private static readonly string[] WordsForNoNumber = ["none", "nil", "undefined", "missing", "n.d.", "n/d", "k.a.", "n.v.", "s/d", "(blank)"];

    private readonly HashSet<string> _words;
    private readonly double[] _numbers = [];
    private readonly bool _areUsual;

    public MissingMarkers(ColumnOptions options)
    {
        _areUsual = options.MissingValue is null;
        _words = new(_areUsual || options.CaseSensitive == true ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase) { "" };
        foreach (string marker in options.MissingValue ?? Usual)
        {
            string word = CellText.Clean(marker);
            _words.Add(word);
            if (!_areUsual && NumberText.TryParse(word, out double number, out NumberShape shape) && shape < NumberShape.UnsurePoint)
            {
                _numbers = [.. _numbers, number];
            }
        }
    }

    /// <summary>Nothing but dashes or dots, as statistics packages and logs write for no value.</summary>
    public static bool IsDash(string text) => text.Length is > 0 and <= 4 && !text.AsSpan().ContainsAnyExcept("-.\u2013\u2014\u2026");

    /// <summary>Whether the cell says "nothing here" to a reader, whatever the options.</summary>
    public static bool LooksBlank(string text) => text.Length == 0 || IsDash(text) || Array.IndexOf(Usual, text) >= 0;

    public bool Contains(string text) => _words.Contains(text) || (_areUsual && IsSpreadsheetError(text));

    /// <summary>The marker -999 also stands for -999.0.</summary>
    public bool Contains(double number) => _numbers.Length > 0 && Array.IndexOf(_numbers, number) >= 0;

    /// <summary>Whether the text means missing in a column that otherwise holds numbers. Among a few counts, None may be one more.</summary>
    public bool IsPlaceholder(string text, bool amongManyNumbers) =>
        _areUsual && (IsDash(text) || (amongManyNumbers && WordsForNoNumber.Contains(text, StringComparer.OrdinalIgnoreCase)));

    // As #DIV/0!, #NAME? and #¡VALOR! in any language, the ##### of a column that was too narrow, and LibreOffice's Err:502.
    private static bool IsSpreadsheetError(string text) => text switch
    {
        ['#', _, _, _, .., '!' or '?'] => text[1..^1].All(c => char.IsUpper(c) || c is '/' or '0' or '_' or '.' or '¡' or '¿'),
        ['#', '#', '#', '#', ..] => !text.AsSpan().ContainsAnyExcept('#'),
        ['E', 'r', 'r', ':', '5', >= '0' and <= '4', >= '0' and <= '9'] => true,
        _ => false,
    };
}
