using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>The view of a table: a line for each column, or two where names are long, and how it was read.</summary>
internal static class TablePage
{
    private const int LeastRoomForLevels = 24;
    private const int MostLevels = 100;
    private const string Cut = "...";

    public static void Write(Page page, CategoricalData data, string? currentFolder)
    {
        page.Paragraph(data.ToString());
        SourceLine.Write(page, data.Source, currentFolder);
        page.Gap();
        int nameWidth = Widest(data.Columns.Select(column => column.Name).Append("Name"));
        int readAsWidth = Widest(data.Columns.Select(column => column.ReadAs).Append("ReadAs"));
        string heading = Cells("Name", "Missing", "ReadAs");
        if (page.Width - heading.Length >= LeastRoomForLevels)
        {
            page.Header($"{heading}Levels");
            foreach (CategoricalColumn column in data.Columns)
            {
                page.Row(Cells(column.Name, $"{column.MissingCount}", column.ReadAs), [Levels(column, page.Width - heading.Length)]);
            }
        }
        else
        {
            WriteStacked(page, data.Columns);
        }

        page.Entries(data.Notes);

        string Cells(string name, string missing, string readAs) =>
            $"{TextWrap.PadRight(TextWrap.Plain(name), nameWidth)} {missing,7} {TextWrap.PadRight(TextWrap.Plain(readAs), readAsWidth)} ";
    }

    /// <summary>Their number, and as many as fit on one line.</summary>
    public static string Levels(CategoricalColumn column, int width)
    {
        string shown = column.Cuts.Count > 0
            ? $"cut at {string.Join(", ", column.Cuts.Select(cut => cut.ToString(CultureInfo.InvariantCulture)))}"
            : string.Join(", ", column.Levels.Take(MostLevels));
        string text = TextWrap.Plain($"{column.Levels.Count}: {shown}").TrimEnd(':', ' ');
        return TextWrap.WidthOf(text) <= width && column.Levels.Count <= MostLevels ? text : $"{TextWrap.Prose(text, width - Cut.Length - 1)[0]} {Cut}";
    }

    private static void WriteStacked(Page page, IReadOnlyList<CategoricalColumn> columns)
    {
        foreach (CategoricalColumn column in columns)
        {
            string reading = $"{column.MissingCount} missing; {column.ReadAs}; levels ";
            page.Paragraph(column.Name);
            page.Detail(reading + Levels(column, Math.Max(LeastRoomForLevels, page.Width - reading.Length - 2)));
        }
    }

    private static int Widest(IEnumerable<string> texts) => texts.Max(TextWrap.WidthOf);
}
