using System.Globalization;
using ExcelDataReader;

namespace CausalDiscovery.Formats;

/// <summary>Chooses the sheet of a workbook that holds the table.</summary>
internal static class SheetChoice
{
    /// <summary>The position of the sheet with the wanted name or number, else of the first visible one with two or more columns.</summary>
    public static int Of(IExcelDataReader workbook, string? wanted, RunContext context)
    {
        List<string> names = [], filled = [];
        string? table = null;
        do
        {
            names.Add(workbook.Name);
            if (workbook.FieldCount > 0 && workbook.VisibleState is null or "visible")
            {
                filled.Add(workbook.Name);

                // A sheet of one column is a cover or notes.
                table ??= workbook.FieldCount > 1 ? workbook.Name : null;
            }
        }
        while (workbook.NextResult());

        if (wanted is not null)
        {
            bool isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count;
            return isNumber && Names.Find(names, wanted) < 0 ? number - 1 : Names.Require(names, wanted, "worksheet");
        }

        int index = Math.Max(0, names.IndexOf(table ?? filled.FirstOrDefault()!));
        if (filled.Count > 1)
        {
            context.Warn($"Read the sheet '{names[index]}'. "
                + $"To read another ({Names.List(filled.Except([names[index]]))}), use {SourceRemedies.Worksheet}.");
        }

        return index;
    }
}
