using System.Collections;
using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads the pairs of units that a user gives: a file, rows with two properties, or lists of two names.</summary>
internal static class TopologyInput
{
    public static CategoricalData Read(object[] given, CausalCmdlet cmdlet)
    {
        switch (Array.ConvertAll(given, Argument.Unwrap))
        {
            case [CategoricalData table]:
                return table;
            case [string path]:
                return FromFiles(Paths.ToRead(cmdlet, path, literal: false), cmdlet);
            case [FileInfo file]:
                return FromFiles(Paths.ToRead(cmdlet, file.FullName, literal: true), cmdlet);

            // PowerShell unrolls a list that holds a single pair.
            case [IConvertible, IConvertible]:
                return FromRows([given], cmdlet);
            default:
                return FromRows(given, cmdlet);
        }
    }

    private static CategoricalData FromFiles(string[] files, CausalCmdlet cmdlet) => cmdlet.Run(context => files is [var only]
        ? TableReader.Read(only, EventOptions.ForTopology, context)
        : TableReader.Combine(files, EventOptions.ForTopology, null, context));

    private static CategoricalData FromRows(object?[] pairs, CausalCmdlet cmdlet)
    {
        using var rows = new ObjectRows(EventOptions.ForTopology);
        foreach (object? pair in pairs)
        {
            rows.Add(AsRow(pair), cmdlet.Cancellation);
        }

        return cmdlet.Run(rows.Build);
    }

    private static PSObject AsRow(object? pair) => Argument.Unwrap(pair) switch
    {
        IList { Count: 2 } ends => new(new Hashtable { ["From"] = ends[0], ["To"] = ends[1] }),
        null or IList or IConvertible => throw TableFaults.Argument("InvalidTopology", "-Topology takes the path of a file, or pairs of units: "
            + "objects with two properties, or lists such as ('web1', 'db1'), ('web2', 'db1')."),
        _ => PSObject.AsPSObject(pair),
    };
}
