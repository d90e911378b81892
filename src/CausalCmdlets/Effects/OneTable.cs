using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads a parameter that takes one table: coded data, the path of a file, or rows.</summary>
internal static class OneTable
{
    public static CategoricalData Read(CausalCmdlet cmdlet, PSObject given, bool mayBeSeries)
    {
        var options = new ImportOptions { MayBeSeries = mayBeSeries };
        return given.BaseObject switch
        {
            CategoricalData data => data,
            string path => OfFile(path, literal: false),
            FileSystemInfo file => OfFile(file.FullName, literal: true),
            PathInfo path => OfFile(path.Path, literal: true),
            _ when Argument.LostInTransit(given) is { } loss => throw TableFaults.Argument("NotATable", loss),
            var other when Argument.IsResult(other) =>
                throw TableFaults.Argument("NotATable", $"-Data is {Argument.Describe(other)}. Give a table, its rows, or the path of its file."),
            _ => OfRows(),
        };

        CategoricalData OfFile(string path, bool literal)
        {
            string[] files = Paths.ToRead(cmdlet, path, literal);
            return cmdlet.Run(context => files is [var only] ? TableReader.Read(only, options, context) : TableReader.Combine(files, options, null, context));
        }

        CategoricalData OfRows()
        {
            using var rows = new ObjectRows(options);
            foreach (object? row in LanguagePrimitives.GetEnumerable(given) ?? new[] { given })
            {
                if (row is not null)
                {
                    rows.Add(PSObject.AsPSObject(row), cmdlet.Cancellation);
                }
            }

            return cmdlet.Run(rows.Build);
        }
    }
}
