using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Incidents;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads a baseline or an incident: coded data, rows, or files, which are joined if there are several.</summary>
internal sealed class PeriodInput(CausalCmdlet cmdlet, PSObject given)
{
    private static readonly ImportOptions Options = new() { MayBeSeries = true };

    // These notes on reading are about learning, and come with nearly every table. In an incident they would bury what matters.
    private static readonly string[] RoutineNotes =
        ["Left out: '", "Missing values (", "Read as numbers, since", "Read as numbers in one unit", "Never varying", "These columns duplicate"];

    private readonly PSObject[] _items = ItemsOf(given);

    public CategoricalData Read() => Read(Options, isQuiet: false);

    /// <summary>A few rows may suggest other types than the baseline's, and are then read again.</summary>
    public CategoricalData ReadLike(Period baseline)
    {
        CategoricalData table = Read();
        return _items is not [{ BaseObject: CategoricalData }] && IncidentReading.Retyping(baseline, table, Options) is { } retyped ? Read(retyped, isQuiet: true) : table;
    }

    // The row of a frame is a list too, but of cells.
    private static PSObject[] ItemsOf(PSObject given) =>
        given.BaseObject is System.Collections.IEnumerable && given.BaseObject.GetType().Name != "DataFrameRow" && LanguagePrimitives.GetEnumerable(given) is { } items
            ? [.. items.OfType<object>().Select(PSObject.AsPSObject)]
            : [given];

    private static RunContext Quieter(RunContext context, bool isQuiet) => context with
    {
        OnWarning = isQuiet ? null : note => (Array.Exists(RoutineNotes, words => note.Contains(words, StringComparison.Ordinal)) ? context.OnVerbose : context.OnWarning)?.Invoke(note),
    };

    private CategoricalData Read(ImportOptions options, bool isQuiet)
    {
        if (_items is [{ BaseObject: CategoricalData data }])
        {
            return data;
        }

        if (_items.Length > 0 && Array.TrueForAll(_items, IsPath))
        {
            string[] files = [.. _items.SelectMany(FilesOf)];
            return cmdlet.Run(context => files is [var only]
                ? TableReader.Read(only, options, Quieter(context, isQuiet))
                : TableReader.Combine(files, options, null, Quieter(context, isQuiet)));
        }

        using var rows = new ObjectRows(options);
        Array.ForEach(_items, row => rows.Add(row, cmdlet.Cancellation));
        return cmdlet.Run(context => rows.Build(Quieter(context, isQuiet)));
    }

    // Get-Content marks the lines that it gives, and they are not paths.
    private static bool IsPath(PSObject item) => item.BaseObject is FileSystemInfo or PathInfo || (item.BaseObject is string && item.Properties["ReadCount"] is null);

    private string[] FilesOf(PSObject item) => item.BaseObject switch
    {
        FileSystemInfo file => Paths.ToRead(cmdlet, file.FullName, literal: true),
        PathInfo path => Paths.ToRead(cmdlet, path.Path, literal: true),
        var path => Paths.ToRead(cmdlet, (string)path, literal: false),
    };
}
