using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Reflection;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Takes the rows out of PowerShell's objects.</summary>
internal sealed class ObjectRows(ImportOptions options) : IDisposable
{
    private readonly RecordTable _records = new(options);
    private readonly Plumbing _plumbing = new(options);
    private readonly Dictionary<string, string> _leftOut = [];
    private readonly Dictionary<(Type, string), bool> _holdsRecords = [];

    // The objects that enclose the current value, outermost first.
    private readonly List<object> _enclosing = [];
    private string? _firstTooDeep;

    /// <summary>Adds the rows of a table, or the object itself as one row.</summary>
    public void Add(PSObject input, CancellationToken cancellation)
    {
        switch (input.BaseObject)
        {
            case CausalGraph:
                throw TableFaults.Argument("NotARow", $"This is a graph, not a table. Pass its Data property.");
            case EventSequence:
                throw TableFaults.Argument("EventsAreNoTable", $"This is a sequence of events, not a table. {EventsArgumentAttribute.WhereEventsGo}");
            case var result when Argument.IsResult(result):
                throw TableFaults.Argument("NotARow", $"This is {Argument.Describe(result)}, not a table. "
                    + $"Give rows, or draw some from a network with New-NetworkSample.");
            case PSCustomObject when Argument.LostInTransit(input) is { } loss:
                throw TableFaults.Argument("NotARow", $"{loss}");
            case string text:
                throw TableFaults.Argument("NotARow", $"{TableFaults.Show(text)} is text, not a row with named values. "
                    + $"Read a file with Import-CategoricalData, or parse its lines first with ConvertFrom-Csv or ConvertFrom-Json.");
            case IConvertible or IList:
                throw TableFaults.Argument("NotARow", $"A {input.BaseObject.GetType().Name} is not a row with named values. "
                    + $"Give objects or hashtables, with a property for each column.");
            case DataTable table:
                _records.Add(table, cancellation);
                break;
            case DataRow or DataRowView:
                _records.Add(input.BaseObject as DataRow ?? ((DataRowView)input.BaseObject).Row);
                break;
            case IDataRecord record:
                _records.Add(record);
                break;

            // By name, so that the library is loaded only for those who use it.
            case var frame when frame.GetType().FullName is "Microsoft.Data.Analysis.DataFrame" or "Microsoft.Data.Analysis.DataFrameRow":
                TableConverter.AddFrame(_records, frame, cancellation);
                break;
            default:
                AddValues(input, "");
                _records.EndRecord();
                break;
        }
    }

    /// <summary>Types the rows, and frees them.</summary>
    public CategoricalData Build(RunContext context)
    {
        using RecordTable records = _records;
        if (_firstTooDeep is not null)
        {
            context.Warn($"Left out: {TableFaults.Show(_firstTooDeep)} and any others that hold an object that encloses them, "
                + $"or are nested past the limit of {SourceLimits.Nesting} levels.");
        }

        // Objects of another type may have a real property of the same name.
        KeyValuePair<string, string>[] leftOut = [.. _leftOut.ExceptBy(records.Names, column => column.Key, StringComparer.OrdinalIgnoreCase)];
        if (leftOut.Length == 0 || options.Events is not null)
        {
            return records.Build(context);
        }

        Tell(leftOut, Plumbing.Alias, "other names for properties that are kept", context);
        Tell(leftOut, Plumbing.Internal, "the plumbing of PowerShell and .NET", context);
        CategoricalData data = records.Build(context);
        return new(data.Columns, data.Weights) { LeftOut = data.LeftOut.Concat(leftOut).ToFixedMap(), Times = data.Times };
    }

    public void Dispose() => _records.Dispose();

    private static void Tell(KeyValuePair<string, string>[] leftOut, string reason, string meaning, RunContext context)
    {
        string[] names = [.. leftOut.Where(column => column.Value == reason).Select(column => column.Key)];
        if (names.Length > 0)
        {
            context.Verbose($"Left out, as {meaning}: {Names.List(names)}. To keep one, name it in -Column, -Categorical or -Continuous.");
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

    // A nested record gives the columns Outer.Inner.
    private void AddValues(PSObject input, string prefix)
    {
        _enclosing.Add(Identity(input));
        if (input.BaseObject is IDictionary entries)
        {
            // A plain hashtable's order differs from run to run.
            IEnumerable<object> keys = entries.Keys.Cast<object>();
            foreach (object key in entries.GetType() == typeof(Hashtable) ? keys.OrderBy(ValueText.Of, StringComparer.Ordinal) : keys)
            {
                AddValue(prefix + ValueText.Of(key), entries[key]);
            }
        }
        else
        {
            foreach (PSPropertyInfo property in input.Properties)
            {
                AddProperty(input, property, prefix + property.Name);
            }
        }

        _enclosing.RemoveAt(_enclosing.Count - 1);
    }

    private void AddProperty(PSObject owner, PSPropertyInfo property, string name)
    {
        if (_plumbing.ReasonToLeaveOut(owner, property, name) is { } reason)
        {
            _leftOut.TryAdd(name, reason);
        }
        else if (property is PSNoteProperty || HoldsRecords(owner, property))
        {
            AddValue(name, Compute(property));
        }
        else if (property.IsGettable && _records.ColumnOf(name) is >= 0 and int column)
        {
            _records.Set(column, Argument.Unwrap(Compute(property)));
        }
    }

    // Every property of a PowerShell class is a stored value, as a note is.
    private bool HoldsRecords(PSObject owner, PSPropertyInfo property)
    {
        (Type Owner, string) key = (owner.BaseObject.GetType(), property.Name);
        if (!_holdsRecords.TryGetValue(key, out bool holds))
        {
            PropertyInfo? declared = Plumbing.Declaration(owner, property);
            holds = declared is { CanRead: true } && (key.Owner.Assembly.IsDynamic || Plumbing.IsRecord(declared.PropertyType));
            _holdsRecords[key] = holds;
        }

        return holds;
    }

    private void AddValue(string name, object? value)
    {
        object? bare = Argument.Unwrap(value);
        if (bare is null or IConvertible || !Plumbing.IsRecord(bare.GetType()))
        {
            _records.Set(_records.ColumnOf(name), bare);
        }
        else if (_enclosing.Count == SourceLimits.Nesting || Encloses(value!))
        {
            _firstTooDeep ??= name;
        }
        else
        {
            AddValues(PSObject.AsPSObject(value), name + ".");
        }
    }

    private bool Encloses(object value) => _enclosing.Contains(Identity(PSObject.AsPSObject(value)), ReferenceEqualityComparer.Instance);

    // All custom objects share one base object.
    private static object Identity(PSObject value) => value.BaseObject is PSCustomObject ? value : value.BaseObject;
}
