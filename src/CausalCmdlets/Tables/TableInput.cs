using System.Collections;
using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// Gathers whatever a cmdlet is piped or passed, and writes a result for each table. A file, or data already coded, is a
/// table of its own and is used at once. Rows, and files to combine, make one table, which is whole only when the pipeline ends.
/// </summary>
/// <param name="cmdlet">Runs the work and writes the results.</param>
/// <param name="options">How tables are read.</param>
/// <param name="use">Gives the result for one table.</param>
/// <param name="combines">The files are one table.</param>
/// <param name="sourceColumn">The column for the names of combined files, if one is wanted.</param>
internal sealed class TableInput(
    CausalCmdlet cmdlet, ImportOptions options, Func<CategoricalData, RunContext, object> use, bool combines, string? sourceColumn)
{
    private readonly List<string> _filesToCombine = [];
    private ObjectRows? _rows;

    // A table that lacks a row or a file must not pass for whole, so one fault ends it.
    private bool _spoiled;

    /// <summary>Nothing at all has come.</summary>
    public bool IsEmpty { get; private set; } = true;

    public void AddPaths(string[] paths, bool literal)
    {
        IsEmpty = false;
        if (combines)
        {
            AddPart(() => _filesToCombine.AddRange(paths.SelectMany(path => Paths.ToRead(cmdlet, path, literal))));
        }
        else
        {
            cmdlet.ReadEach(paths, literal, (file, context) => use(TableReader.Read(file, options, context), context));
        }
    }

    /// <summary>Adds data or rows. Text is refused, and a file's properties are a row.</summary>
    public void AddTable(object? input)
    {
        foreach (PSObject item in ItemsOf(input))
        {
            AddItem(item);
        }
    }

    /// <summary>Adds data or rows, or the file that a path or a file's object stands for.</summary>
    /// <param name="useEvents">Gives the result for a sequence of events, if the cmdlet takes one.</param>
    public void AddTableOrPath(object? input, Func<EventSequence, RunContext, object>? useEvents = null)
    {
        foreach (PSObject item in ItemsOf(input))
        {
            switch (item.BaseObject)
            {
                // Get-Content marks the lines that it gives, and they are not paths.
                case string path when item.Properties["ReadCount"] is null:
                    AddPaths([path], literal: false);
                    break;
                case FileSystemInfo file:
                    AddPaths([file.FullName], literal: true);
                    break;
                case PathInfo path:
                    AddPaths([path.Path], literal: true);
                    break;
                case EventSequence events when useEvents is not null:
                    cmdlet.WriteObject(cmdlet.Run(context => useEvents(events, context)));
                    break;
                default:
                    AddItem(item);
                    break;
            }
        }
    }

    /// <summary>Writes the result for the rows or the combined files.</summary>
    public void Finish()
    {
        if (_spoiled)
        {
            _rows?.Dispose();
        }
        else if (_rows is not null)
        {
            Write(_rows.Build);
        }
        else if (_filesToCombine.Count > 0)
        {
            Write(context => TableReader.Combine(_filesToCombine, options, sourceColumn, context));
        }
    }

    // What PowerShell would unroll in a pipeline. The row of a frame is a list too, but of cells.
    private static bool HoldsItems(object? value) =>
        value is IEnumerable && LanguagePrimitives.GetEnumerable(value) is not null && value.GetType().Name != "DataFrameRow";

    private IEnumerable<PSObject> ItemsOf(object? input)
    {
        object? bare = Argument.Unwrap(input);
        foreach (object? item in HoldsItems(bare) ? (IEnumerable)bare! : new[] { input })
        {
            cmdlet.Cancellation.ThrowIfCancellationRequested();
            if (item is not null)
            {
                IsEmpty = false;
                yield return PSObject.AsPSObject(item);
            }
        }
    }

    private void AddItem(PSObject item)
    {
        if (combines)
        {
            AddPart(() => throw TableFaults.Argument("NotAFile", "-Combine and -SourceColumn are for files, and the input is not a path. "
                + "Give the files with -Path, or leave those out: piped rows make one table anyway."));
        }
        else if (item.BaseObject is CategoricalData data)
        {
            CategoricalData chosen = ColumnChoices.Select(data, options);
            chosen.Source = data.Source;
            Write(_ => chosen);
        }
        else
        {
            AddPart(() => (_rows ??= StartRows()).Add(item, cmdlet.Cancellation));
        }
    }

    private void AddPart(Action add)
    {
        if (!_spoiled)
        {
            _spoiled = true;
            add();
            _spoiled = false;
        }
    }

    private void Write(Func<RunContext, CategoricalData> table) => cmdlet.WriteObject(cmdlet.Run(context => use(table(context), context)));

    private ObjectRows StartRows() => options.Layout == new LayoutOptions()
        ? new(options)
        : throw TableFaults.Argument("NotAFile", "The input is objects, "
            + "and -Header, -HasHeader, -NoHeader, -SkipLines, -Delimiter, -Encoding and -Worksheet are for files. "
            + "Leave them out, or give the file's path.");
}
