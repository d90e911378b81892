using System.Collections;
using System.Data;
using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Takes the rows out of PowerShell's objects.</summary>
internal static class ObjectRows
{
    private const int DeepestNesting = 3;

    /// <summary>Adds the rows of a table, or the object itself as one row.</summary>
    public static void Add(RecordTable records, PSObject input, CancellationToken cancellation)
    {
        switch (input.BaseObject)
        {
            case CausalGraph:
                throw TableFaults.Argument("NotARow", $"This is a graph, not a table. Pass its Data property.");
            case var result when Argument.IsResult(result):
                throw TableFaults.Argument("NotARow", $"This is {Argument.Describe(result)}, not a table. Give rows, or draw some from a network with New-NetworkSample.");
            case PSCustomObject when Argument.LostInTransit(input) is { } loss:
                throw TableFaults.Argument("NotARow", $"{loss}");
            case string text:
                throw TableFaults.Argument("NotARow", $"{TableFaults.Show(text)} is text, not a row with named values. Read a file with Import-CategoricalData, or parse its lines first with ConvertFrom-Csv or ConvertFrom-Json.");
            case IConvertible or IList:
                throw TableFaults.Argument("NotARow", $"A {input.BaseObject.GetType().Name} is not a row with named values. Give objects or hashtables, with a property for each column.");
            case DataTable table:
                records.Add(table, cancellation);
                break;
            case DataRow or DataRowView:
                records.Add(input.BaseObject as DataRow ?? ((DataRowView)input.BaseObject).Row);
                break;
            case IDataRecord record:
                records.Add(record);
                break;

            // By name, so that the library is loaded only for those who use it.
            case var frame when frame.GetType().FullName is "Microsoft.Data.Analysis.DataFrame" or "Microsoft.Data.Analysis.DataFrameRow":
                TableConverter.AddFrame(records, frame, cancellation);
                break;
            default:
                AddValues(records, input, "", 0);
                records.EndRecord();
                break;
        }
    }

    // A nested record gives the columns Outer.Inner.
    private static void AddValues(RecordTable records, PSObject input, string prefix, int depth)
    {
        if (input.BaseObject is IDictionary entries)
        {
            // A plain hashtable's order differs from run to run.
            IEnumerable<object> keys = entries.Keys.Cast<object>();
            foreach (object key in entries.GetType() == typeof(Hashtable) ? keys.OrderBy(ValueText.Of, StringComparer.Ordinal) : keys)
            {
                AddValue(records, prefix + ValueText.Of(key), entries[key], depth);
            }

            return;
        }

        foreach (PSPropertyInfo property in input.Properties)
        {
            if (property is PSNoteProperty)
            {
                AddValue(records, prefix + property.Name, property.Value, depth);
            }
            else if (property.IsGettable && records.ColumnOf(prefix + property.Name) is >= 0 and int column)
            {
                records.Set(column, Argument.Unwrap(Compute(property)));
            }
        }
    }

    private static void AddValue(RecordTable records, string name, object? value, int depth)
    {
        object? bare = Argument.Unwrap(value);
        if (bare is PSCustomObject or IDictionary && depth < DeepestNesting)
        {
            AddValues(records, PSObject.AsPSObject(value), name + ".", depth + 1);
        }
        else
        {
            records.Set(records.ColumnOf(name), bare is PSCustomObject ? value : bare);
        }
    }

    // A property that cannot be read, such as the exit time of a running process, has no value.
    private static object? Compute(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }
}
