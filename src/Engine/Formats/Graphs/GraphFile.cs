namespace CausalDiscovery.Formats;

/// <summary>Writes graphs as they are, and reads them back. What a format cannot hold is reported as a warning.</summary>
public static class GraphFile
{
    /// <summary>The format that a file's extension stands for. A matrix has none: its dialect must be named.</summary>
    internal static GraphFormat FormatOf(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".TXT" => GraphFormat.Tetrad,
        ".JSON" => GraphFormat.Json,
        ".SVG" => GraphFormat.Svg,
        ".HTML" or ".HTM" => GraphFormat.Html,
        ".DOT" or ".GV" => GraphFormat.Dot,
        ".MMD" or ".MERMAID" => GraphFormat.Mermaid,
        ".DAGITTY" => GraphFormat.Dagitty,
        ".GRAPHML" => GraphFormat.GraphML,
        ".CSV" => GraphFormat.Csv,
        _ => throw new CausalDiscoveryException(
            "UnknownGraphFormat",
            FaultKind.InvalidArgument,
            $"The name '{path}' does not tell the format. End it in .txt, .json, .svg, .html, .dot, .mmd, .dagitty, .graphml or .csv, or give {GraphFileRemedies.Format}."),
    };

    /// <summary>The graph in a format.</summary>
    public static string ToText(CausalGraph graph, GraphFormat format, RunContext? context = null) =>
        ToText(graph, format, title: null, context ?? RunContext.Default);

    /// <summary>The graph in a format, under a title if that is a picture or the report.</summary>
    internal static string ToText(CausalGraph graph, GraphFormat format, string? title, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (title is not null && format is not (GraphFormat.Svg or GraphFormat.Html))
        {
            context.Warn($"The title is left out, since the format {format} is written without one. Svg and Html show it.");
        }

        return format switch
        {
            GraphFormat.Tetrad => TetradWriter.Write(graph, context),
            GraphFormat.Json => JsonGraphWriter.Write(graph, context),
            GraphFormat.Svg => SvgPicture.Write(graph, title, context),
            GraphFormat.Html => HtmlReport.Write(graph, title, context),
            GraphFormat.Dot => DotWriter.Write(graph, context),
            GraphFormat.Mermaid => MermaidWriter.Write(graph, context),
            GraphFormat.Dagitty => DagittyWriter.Write(LaggedCopies.For(graph, "dagitty", context), context),
            GraphFormat.GraphML => GraphMLWriter.Write(graph, context),
            GraphFormat.Csv => EdgeListFormat.Write(graph, context),
            GraphFormat.Pcalg or GraphFormat.CausalLearn or GraphFormat.Miic =>
                MatrixFormat.Write(LaggedCopies.For(graph, "a matrix", context), MatrixDialect.Of(format), context),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>Writes the file in UTF-8, whole or not at all. Without a format, the extension decides.</summary>
    public static void Write(CausalGraph graph, string path, GraphFormat? format = null, bool overwrite = true, RunContext? context = null)
    {
        string text = ToText(graph, format ?? FormatOf(path), context);
        WholeFile.Write(path, text, overwrite, context?.Cancellation ?? default);
    }

    /// <summary>Reads a file. Without a format, the extension decides.</summary>
    public static CausalGraph Read(string path, GraphFormat? format = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        return Parse(new GraphSource(TextFile.ReadAllText(path, context), $"'{path}'", context), format ?? FormatOf(path));
    }

    /// <summary>Reads a graph from text.</summary>
    public static CausalGraph Parse(string text, GraphFormat format, RunContext? context = null) =>
        Parse(new GraphSource(text?.TrimStart('\uFEFF') ?? "", "the text", context ?? RunContext.Default), format);

    private static CausalGraph Parse(GraphSource source, GraphFormat format) => format switch
    {
        GraphFormat.Tetrad => TetradReader.Read(source),
        GraphFormat.Json => JsonGraphReader.Read(source),
        GraphFormat.Csv => EdgeListFormat.Read(source),
        GraphFormat.Pcalg or GraphFormat.CausalLearn or GraphFormat.Miic => MatrixFormat.Read(source, MatrixDialect.Of(format)),
        _ => throw new CausalDiscoveryException(
            "FormatNotReadable",
            FaultKind.InvalidArgument,
            $"{format} is written but not read. Save the graph as .json to read it back; Tetrad, Csv, Pcalg, CausalLearn and Miic can be read too."),
    };
}
