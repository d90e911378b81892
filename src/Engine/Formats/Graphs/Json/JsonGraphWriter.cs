using System.Text;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>Writes a <see cref="StoredGraph"/> with an edge or a change a line, so that two files can be compared line by line.</summary>
internal sealed class JsonGraphWriter(RunContext context)
{
    /// <summary>Past this, listing every absent pair would take gigabytes.</summary>
    public const int MostVariablesWithRemovals = 2000;

    private readonly StringBuilder _text = new();
    private int _depth;

    public static string Write(CausalGraph graph, RunContext context) => new JsonGraphWriter(context).WriteGraph(graph);

    private string WriteGraph(CausalGraph graph)
    {
        List<CausalGraph> history = graph.History();
        Open('{');
        Member("format", StoredGraph.FormatName);
        Member("version", StoredGraph.CurrentVersion);
        Member("requires", graph.HasTime ? new[] { StoredGraph.Time } : null);
        Member("variables", graph.Variables);
        WriteStage(graph);
        if (graph.Table is { } table)
        {
            Member("source", table.Source);
            Member("rows", table.Rows);
            List("columns", table.Columns.Select(StoredColumn.Of));
            Member("leftOut", table.LeftOut);
            List("crossTables", table.CrossTablesOf(history, context).Select(StoredCrossTable.Of));
        }

        Member("events", StoredEvents.Of(graph.Origin.EventRates));
        List("rateRises", graph.Origin.EventRates?.Rises.Select(StoredRise.Of) ?? []);
        Objects("earlierStages", history[..^1], WriteStage);
        Close('}');
        return _text.Append('\n').ToString();
    }

    private void WriteStage(CausalGraph graph)
    {
        context.Progress($"Writing the {graph.Stage} stage", 0);
        Member("stage", graph.Stage);
        List("edges", graph.Edges.Select(StoredEdge.Of), evenIfEmpty: true);
        List("ownPast", graph.EdgeSet.OwnPast.Select(StoredEdge.Of));
        Member("options", graph.Options == DiscoveryOptions.Default && graph.Table is null ? null : StoredOptions.Of(graph.Options));
        Member("score", graph.Score);
        Member("stability", graph.StabilityOptions is { } stability ? StoredOptions.Of(stability) : null);
        List("duplicates", graph.Origin.Duplicates);
        List("hiddenCauses", graph.Origin.HiddenCauses.Select(StoredHiddenCause.Of));
        List("nearMisses", graph.NearMisses.Select(StoredEdge.Of));
        if (graph.Origin.Unforced is { } free)
        {
            Item("withoutRequiredEdges");
            Open('{');
            Member("stage", free.Stage);
            List("edges", free.Edges.Select(StoredEdge.Of), evenIfEmpty: true);
            Member("options", StoredOptions.Of(free.Options));
            Close('}');
        }

        if (graph.Stage == GraphStage.Miic && graph.Variables.Count > MostVariablesWithRemovals)
        {
            context.Warn(
                $"Past {MostVariablesWithRemovals} variables, JSON leaves out why MIIC removed each absent pair. "
                + $"Ask {GraphRemedies.AskWhyAbsent} before you close the graph.");
            return;
        }

        ILookup<bool, GraphChange> changes = graph.Changes.ToLookup(StoredRemovals.CanHold);
        List("changes", changes[false].Select(StoredChange.Of));
        Objects("removals", StoredRemovals.Of(changes[true], graph.Variables, context), group =>
        {
            Member("reason", group.Reason);
            Member("scores", group.Scores);

            // A line for each first variable: indenting half a million rows would double the file.
            Lines("pairs", group.Pairs.GroupBy(row => row[0]).Select(rows => JsonText.Of(rows.ToArray())[1..^1]));
        });
    }

    private void Member(string name, object? value)
    {
        if (value is not null)
        {
            Item(name).Append(JsonText.Of(value));
        }
    }

    private void List<T>(string name, IEnumerable<T> items, bool evenIfEmpty = false)
    {
        string[] lines = [.. items.Select(JsonText.Of)];
        if (lines.Length > 0 || evenIfEmpty)
        {
            Lines(name, lines);
        }
    }

    private void Lines(string name, IEnumerable<string> lines)
    {
        Item(name);
        Open('[');
        foreach (string line in lines)
        {
            Item().Append(line);
        }

        Close(']');
    }

    private void Objects<T>(string name, List<T> items, Action<T> writeMembers)
    {
        if (items.Count == 0)
        {
            return;
        }

        Item(name);
        Open('[');
        foreach (T item in items)
        {
            Item();
            Open('{');
            writeMembers(item);
            Close('}');
        }

        Close(']');
    }

    private StringBuilder Item(string? name = null)
    {
        context.ThrowIfCancelled();
        return _text.Append(_text[^1] is '{' or '[' ? "\n" : ",\n").Append(' ', 2 * _depth).Append(name is null ? "" : $"\"{name}\": ");
    }

    private void Open(char bracket)
    {
        _text.Append(bracket);
        _depth++;
    }

    private void Close(char bracket) => _text.Append('\n').Append(' ', 2 * --_depth).Append(bracket);
}
