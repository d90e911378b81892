namespace CausalDiscovery.Data;

/// <summary>Tells which cells mean that there is no value.</summary>
internal sealed class MissingMarkers
{
    // Not every casing: Na is sodium, and Nan a name.
    private static readonly string[] Usual = ["NA", "na", "N/A", "n/a", "N/a", "NaN", "nan", "NAN", "null", "NULL", "Null", "?", "*"];

    private readonly HashSet<string> _words;
    private readonly double[] _numbers = [];

    public MissingMarkers(ColumnOptions options)
    {
        bool exact = options.MissingValue is null || options.CaseSensitive == true;
        _words = new(exact ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase) { "" };
        foreach (string marker in options.MissingValue ?? Usual)
        {
            string word = CellText.Clean(marker);
            _words.Add(word);
            if (options.MissingValue is not null && NumberText.TryParse(word, out double number, out NumberShape shape) && shape < NumberShape.UnsurePoint)
            {
                _numbers = [.. _numbers, number];
            }
        }
    }

    public bool Contains(string text) => _words.Contains(text);

    /// <summary>The marker -999 also stands for -999.0.</summary>
    public bool Contains(double number) => _numbers.Length > 0 && Array.IndexOf(_numbers, number) >= 0;
}
