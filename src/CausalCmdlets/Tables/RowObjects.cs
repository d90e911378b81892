using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Makes PowerShell objects of a table's rows, one at a time.</summary>
internal static class RowObjects
{
    private static readonly string[] ReservedNames = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    public static IEnumerable<PSObject> Of(CategoricalData data, string? countColumn)
    {
        TableConverter.RequireFreeName(data, countColumn);
        var taken = new HashSet<string>(ReservedNames, StringComparer.OrdinalIgnoreCase);
        if (data.Variables.Append(countColumn).FirstOrDefault(name => name is not null && !taken.Add(name)) is { } clash)
        {
            throw TableFaults.Data("InvalidPropertyName", $"Column '{clash}' cannot be a property: PowerShell reserves the name, or another column differs from it in case alone. Use -AsDataFrame, or rename the column.");
        }

        foreach (int row in TableConverter.Rows(data, tallied: countColumn is not null))
        {
            var result = new PSObject();
            foreach (CategoricalColumn column in data.Columns)
            {
                result.Properties.Add(new PSNoteProperty(column.Name, TableConverter.LevelAt(column, row)), preValidated: true);
            }

            if (countColumn is not null)
            {
                result.Properties.Add(new PSNoteProperty(countColumn, data.Weights?[row] ?? 1));
            }

            yield return result;
        }
    }
}
