using System.Collections;
using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// Gathers whatever a cmdlet is piped or passed. A file, or data already coded, is a table of its own and is handed on
/// at once. All else is rows of one table, which is whole only when the pipeline ends.
/// </summary>
/// <param name="options">How tables are read.</param>
/// <param name="useData">Receives data that needs no reading.</param>
/// <param name="useFile">Receives a path and whether it is literal. If null, text is refused and a file's properties are a row.</param>
/// <param name="cancellation">Stops the copying of a large table.</param>
internal sealed class TableInput(ImportOptions options, Action<CategoricalData> useData, Action<string, bool>? useFile, CancellationToken cancellation)
{
    private RecordTable? _rows;
    private bool _spoiled;

    /// <summary>Nothing at all has come.</summary>
    public bool IsEmpty { get; private set; } = true;

    /// <summary>Rows have come, and none of them failed.</summary>
    public bool HasRows => _rows is not null && !_spoiled;

    public void Add(object? input)
    {
        object? bare = Argument.Unwrap(input);
        foreach (object? item in HoldsItems(bare) ? (IEnumerable)bare! : new[] { input })
        {
            cancellation.ThrowIfCancellationRequested();
            if (item is not null)
            {
                IsEmpty = false;
                AddOne(PSObject.AsPSObject(item));
            }
        }
    }

    public CategoricalData BuildRows(RunContext context)
    {
        using RecordTable rows = _rows!;
        return rows.Build(context);
    }

    // What PowerShell would unroll in a pipeline. The row of a frame is a list too, but of cells.
    private static bool HoldsItems(object? value) =>
        value is IEnumerable && LanguagePrimitives.GetEnumerable(value) is not null && value.GetType().Name != "DataFrameRow";

    private void AddOne(PSObject item)
    {
        switch (item.BaseObject)
        {
            case CategoricalData data:
                useData(ColumnChoices.Select(data, options));
                break;

            // Get-Content marks the lines that it gives, and they are not paths.
            case string path when useFile is not null && item.Properties["ReadCount"] is null:
                useFile(path, false);
                break;
            case FileSystemInfo or PathInfo when useFile is not null:
                useFile((item.BaseObject as FileSystemInfo)?.FullName ?? ((PathInfo)item.BaseObject).Path, true);
                break;
            case var _ when !_spoiled:
                // A table that lacks a row must not pass for whole, so one fault ends it.
                _spoiled = true;
                ObjectRows.Add(_rows ??= StartRows(), item, cancellation);
                _spoiled = false;
                break;
        }
    }

    private RecordTable StartRows() => options is { Header: null, HasHeader: null, SkipLines: 0, Delimiter: null, Encoding: null, Worksheet: null }
        ? new(options)
        : throw TableFaults.Argument("NotAFile", $"The input is objects, and -Header, -HasHeader, -NoHeader, -SkipLines, -Delimiter, -Encoding and -Worksheet are for files. Leave them out, or give the file's path.");
}
