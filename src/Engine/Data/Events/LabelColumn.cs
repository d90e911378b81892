using System.Globalization;

namespace CausalDiscovery.Data;

/// <summary>A column that names each row's kind or unit.</summary>
/// <param name="Levels">In ordinal order.</param>
/// <param name="Codes">Each row's position among the levels, or <see cref="Missing"/>.</param>
internal sealed record LabelColumn(string Name, string[] Levels, int[] Codes)
{
    public const int Missing = -1;

    private const char Separator = '/';

    /// <summary>The columns that names or patterns stand for, as one. A row's label joins the values that it has.</summary>
    public static LabelColumn Named(CategoricalData table, IEnumerable<string> patterns, RunContext context)
    {
        string[] known = [.. table.Labels.Select(labels => labels.Name), .. table.Variables, .. table.LeftOut.Keys];
        return patterns.SelectMany(pattern => Names.Match(known, pattern, "column").Select(at => known[at]).Order(StringComparer.Ordinal))
            .Distinct()
            .Select(name => table.Labels.FirstOrDefault(labels => labels.Name == name) ?? Of(SeriesColumns.Named(table, name)))
            .Aggregate((joined, next) => joined.With(next, context));
    }

    // A table that was imported as variables may have binned its codes, but it keeps their numbers.
    private static LabelColumn Of(CategoricalColumn column) => Of(column.Name, column.Codes.Length, LabelOf(column), label => label);

    private static Func<int, string> LabelOf(CategoricalColumn column) => row =>
        column.Numbers is { } numbers && !double.IsNaN(numbers[row]) ? numbers[row].ToString(CultureInfo.InvariantCulture)
        : column.Levels.ElementAtOrDefault(column.Codes[row]) ?? "";

    // An empty text is missing.
    private static LabelColumn Of<TKey>(string name, int rows, Func<int, TKey> keyOf, Func<TKey, string> textOf)
        where TKey : notnull
    {
        var seen = new Dictionary<TKey, int>();
        List<string> texts = [];
        var codes = new int[rows];
        for (int row = 0; row < rows; row++)
        {
            TKey key = keyOf(row);
            if (!seen.TryGetValue(key, out codes[row]))
            {
                codes[row] = texts.Count;
                seen[key] = texts.Count;
                texts.Add(textOf(key));
            }
        }

        string[] levels = [.. texts.Where(text => text.Length > 0).Distinct().Order(StringComparer.Ordinal)];
        List<int> levelOfCode = texts.ConvertAll(text => text.Length == 0 ? Missing : Array.BinarySearch(levels, text, StringComparer.Ordinal));
        foreach (ref int code in codes.AsSpan())
        {
            code = levelOfCode[code];
        }

        return new(name, levels, codes);
    }

    private LabelColumn With(LabelColumn next, RunContext context)
    {
        context.ThrowIfCancelled();
        return Of($"{Name}{Separator}{next.Name}", Codes.Length, row => (Codes[row], next.Codes[row]), Joined);

        string Joined((int Left, int Right) pair) =>
            string.Join(Separator, new[] { Levels.ElementAtOrDefault(pair.Left), next.Levels.ElementAtOrDefault(pair.Right) }.OfType<string>());
    }
}
