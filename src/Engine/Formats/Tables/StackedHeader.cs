using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>A header of several rows: names over units, types or questions, or headings over names that they tell apart.</summary>
internal static class StackedHeader
{
    private const int MostLowerRows = 4;
    private const int MostUpperRows = 3;
    private const int FewestRowsToJudge = 20;
    private const int FewestRowsUnderPlainSigns = 3;

    private static readonly string[] TypeNames =
    [
        "string", "str", "text", "varchar", "char", "int", "integer", "int32", "int64", "bigint", "long", "float", "float64", "double", "real", "decimal", "number",
        "numeric", "bool", "boolean", "date", "datetime", "timestamp", "object", "category", "categorical", "continuous", "discrete", "factor",
    ];

    /// <summary>How many of the rows under the header are more of it.</summary>
    public static int CountLowerRows(SampleRow header, List<SampleRow> below, MissingMarkers markers)
    {
        int most = 0;
        while (most < Math.Min(MostLowerRows, below.Count) && MayDescribe(below[most], header, below))
        {
            most++;
        }

        // Each row is weighed against the data alone, so the longest header is tried first.
        for (int count = Math.Min(most, below.Count - FewestRowsUnderPlainSigns); count > 0; count--)
        {
            List<SampleRow> data = WithoutCopies(below[count..], header, count);

            // A survey tool ends its header with a row of JSON, whatever stands between.
            int first = IsJson(below[count - 1]) ? count - 1 : 0;
            if (Enumerable.Range(first, count - first).All(i => IsMore([header, .. below[..i]], below[i], data, markers)))
            {
                return count;
            }
        }

        return 0;
    }

    /// <summary>How many of the rows right above the header it takes to give each column a name of its own. It is 0 if they cannot.</summary>
    public static int CountUpperRows(List<SampleRow> above, List<SampleRow> header)
    {
        List<SampleRow> rows = header;
        for (int count = 1; count <= Math.Min(MostUpperRows, above.Count); count++)
        {
            SampleRow upper = above[^count];
            bool isHeadings = upper.Line == rows[0].Line - 1 && upper.Cells.Length == rows[0].Cells.Length && !upper.IsComment
                && !Array.Exists(upper.Cells, cell => cell.EndsWith(':'));
            if (!isHeadings || !(HasDuplicates(Join(rows)) || (upper.Filled > 1 && FillsGaps(upper, rows))))
            {
                break;
            }

            rows = [upper, .. rows];
        }

        return rows == header || HasDuplicates(Join(rows)) ? 0 : rows.Count - header.Count;
    }

    /// <summary>Whether the first row alone leaves a column without a name of its own.</summary>
    public static bool NeedsJoining(List<SampleRow> rows) =>
        rows.Count > 1 && (HasDuplicates(rows[0].Cells) || rows.Skip(1).Any(row => FillsGaps(row, [rows[0]])));

    /// <summary>Each column's cells, joined by spaces. A heading reaches over the empty cells to its right, as a merged cell does.</summary>
    public static string[] Join(List<SampleRow> rows)
    {
        SampleRow? indexName = rows.Count > 2 && NamesIndex(rows[^1]) ? rows[^1] : null;
        rows = indexName is null ? rows : rows[..^1];
        var names = new string[rows[0].Cells.Length];
        string[] headings = [.. rows.Select(_ => "")];
        for (int column = 0; column < names.Length; column++)
        {
            // Under a new heading, and in the last row, an empty cell is only empty.
            int first = rows.FindIndex(row => CellOf(row, column).Length > 0);
            for (int level = Math.Max(0, first); level < rows.Count; level++)
            {
                headings[level] = CellOf(rows[level], column);
            }

            names[column] = string.Join(' ', headings.Where((heading, level) => heading.Length > 0 && (level == 0 || heading != headings[level - 1])));
        }

        names[0] = indexName?.Cells[0] ?? names[0];
        return names;
    }

    // pandas writes this for a heading that is empty.
    private static string CellOf(SampleRow row, int column) =>
        row.At(column).StartsWith("Unnamed: ", StringComparison.Ordinal) ? "" : row.At(column);

    // pandas gives the name of the first column a row of its own, under the others.
    private static bool NamesIndex(SampleRow row) => row.Filled == 1 && row.Cells[0].Length > 0;

    private static bool HasDuplicates(string[] names)
    {
        var seen = new HashSet<string>();
        return Array.Exists(names, name => name.Length > 0 && !seen.Add(name));
    }

    private static bool FillsGaps(SampleRow row, List<SampleRow> others) =>
        Enumerable.Range(0, row.Cells.Length).Any(column => row.Cells[column].Length > 0 && others.TrueForAll(other => other.At(column).Length == 0));

    private static bool IsYear(string cell) => cell.Length == 4 && NumberText.TryParse(cell, out double year, out _) && year is >= 1900 and <= 2100;

    // Rules out a row of numbers without weighing them.
    private static bool MayDescribe(SampleRow row, SampleRow header, List<SampleRow> below)
    {
        bool hasWidth = row.Cells.Length == below[^1].Cells.Length || row.Cells.Length == header.Cells.Length;
        return hasWidth && !row.RepeatsInAnyCase(header) && Array.TrueForAll(row.Cells, cell => IsYear(cell) || !NumberText.TryParse(cell, out _, out _));
    }

    // Joined files bring the whole header again.
    private static List<SampleRow> WithoutCopies(List<SampleRow> data, SampleRow header, int lowerRows)
    {
        for (int copy = data.FindIndex(header.RepeatsInAnyCase); copy >= 0; copy = data.FindIndex(header.RepeatsInAnyCase))
        {
            data.RemoveRange(copy, Math.Min(1 + lowerRows, data.Count - copy));
        }

        return data;
    }

    private static bool IsMore(List<SampleRow> header, SampleRow row, List<SampleRow> data, MissingMarkers markers)
    {
        string[] cells = Array.FindAll(row.Cells, cell => !markers.Contains(cell) && !MissingMarkers.IsDash(cell));
        bool isJoined = HasDuplicates(header[0].Cells) || FillsGaps(row, header);
        bool hasYears = Array.Exists(cells, IsYear);
        SampleRow words = new(row.Line, Array.ConvertAll(row.Cells, cell => MissingMarkers.IsDash(cell) ? "" : cell));
        var evidence = new HeaderEvidence(words, data, markers, hasYears);
        if (cells.Length == 0 || !evidence.RulesOutData(words: 0) || (hasYears && !isJoined))
        {
            return false;
        }

        bool completesNames = HasDuplicates(Join(header)) || (FillsGaps(row, header) && row.Filled > 1 && evidence.Strangers == cells.Length);
        bool namesIndex = header.Count > 1 && NamesIndex(row) && !Identifiers.IsDate(row.Cells[0]) && data.TrueForAll(other => other.Filled > 1);
        if ((completesNames && (evidence.Strangers > 0 || hasYears)) || namesIndex)
        {
            return true;
        }

        // Units, types and a survey tool's JSON are plain signs, which need few rows to bear them out.
        bool areUnits = evidence.RulesOutData(words: 1) && Array.TrueForAll(cells, IsUnit);
        bool areTypes = cells.Length > 1 && Array.TrueForAll(cells, cell => TypeNames.Contains(cell, StringComparer.OrdinalIgnoreCase));
        bool isJson = IsJson(row) && !data.Exists(IsJson);
        if (areUnits || areTypes || isJson || (isJoined && evidence.RulesOutData(words: 2)))
        {
            return true;
        }

        // A first row of rare values must not pass for questions or labels.
        bool HasProse(int column) => data.Exists(other => Identifiers.IsProse(other.At(column)));
        int sentences = row.Cells.Where((cell, column) => IsQuestion(cell) || (Identifiers.IsProse(cell) && !HasProse(column))).Count();
        bool areQuestions = evidence.Strangers > 1 && (2 * sentences >= cells.Length || (sentences > 0 && evidence.RulesOutData(words: 1)));
        bool areLabels = evidence.RulesOutData(words: 2)
            || (evidence.Strangers > 2 && evidence.RulesOutData(words: 1))
            || (evidence.Strangers > 3 && !HasDuplicates(cells));
        return (areQuestions && 2 * data.Count >= FewestRowsToJudge) || (areLabels && data.Count >= FewestRowsToJudge);
    }

    private static bool IsJson(SampleRow row) => row.Filled > 1 && Array.TrueForAll(row.Cells, cell => cell is "" or ['{', .., '}']);

    private static bool IsQuestion(string cell) => cell is [_, .., '?' or '？'];

    private static bool IsUnit(string cell) => cell is ['(', .., ')'] or ['[', .., ']'] or "%" or "$" or "€" or "£" || UnitScale.Knows(cell);
}
