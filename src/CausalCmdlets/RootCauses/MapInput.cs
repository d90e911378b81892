using System.Collections;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads what is known of the causes: a graph, its file or its edges, or a table of pairs.</summary>
internal static class MapInput
{
    private static readonly string[] GraphExtensions = [".TXT", ".JSON", ".DOT", ".GV", ".MMD", ".MERMAID", ".DAGITTY", ".GRAPHML"];

    public static RootCauseQuestion Into(RootCauseQuestion question, CausalGraph? bound, CausalCmdlet cmdlet)
    {
        if (bound is null)
        {
            return question;
        }

        object given = MapArgumentAttribute.Given(bound);
        object[] items = Argument.Unwrap(given) is IList list ? [.. list.OfType<object>()] : [given];
        object?[] bare = Array.ConvertAll(items, Argument.Unwrap);
        object map = bare switch
        {
            [CausalGraph graph] => graph,
            [FileInfo file] => OfFile(file.FullName, cmdlet),
            [string path] when !path.Contains("->", StringComparison.Ordinal) => OfFile(path, cmdlet),
            _ when Array.TrueForAll(bare, item => item is string) => CausalGraph.Parse(bare.Cast<string>()),
            _ when Array.TrueForAll(bare, item => item is CausalEdge) => GraphBuilder.FromEdges([], bare.Cast<CausalEdge>()),
            _ => TopologyInput.Read(items, cmdlet),
        };
        return question with { Graph = map as CausalGraph, Map = map as CategoricalData };
    }

    // A table of edges, as Export-Pag writes it, has their types too.
    private static object OfFile(string path, CausalCmdlet cmdlet)
    {
        string[] files = Paths.ToRead(cmdlet, path, literal: false);
        CategoricalData? pairs = GraphExtensions.Contains(Path.GetExtension(files[0]).ToUpperInvariant()) ? null : TopologyInput.Read([path], cmdlet);
        bool isGraph = pairs is null || (files.Length == 1 && pairs.Labels.Count(column => column.Name is "From" or "Type" or "To") == 3);
        return isGraph ? cmdlet.Run(context => GraphFile.Read(files[0], context: context)) : pairs!;
    }
}
