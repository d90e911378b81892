using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Models;

namespace CausalDiscovery;

/// <summary>Gives the edges of a learned graph their trends.</summary>
internal sealed class GraphTrends(CategoricalData data, MixedGraph pag, RunContext context)
{
    private const double ClearlyMore = 1.5;

    private readonly ModelKind _models = ModelKind.For(data, context);

    /// <param name="pag">The graph's PAG, which says which end of an edge follows, and what else may cause that end.</param>
    public static CausalGraph Add(CausalGraph graph, MixedGraph pag, RunContext context)
    {
        List<Edge> edges = pag.Edges().FindAll(edge => graph.Structure.Adjacent(edge.A, edge.B));
        Dictionary<(int, int), EdgeTrend> trends = new GraphTrends(graph.Data!, pag, context).Of(edges);
        return graph with { EdgeSet = graph.EdgeSet.With((edge, numbered) => edge with { Trend = trends.GetValueOrDefault(numbered.Pair) }) };
    }

    // An edge without a direction is read the preferred way, unless the other says clearly more.
    private static EdgeTrend Clearest(IEnumerable<MeasuredTrend> readings) =>
        readings.Aggregate((preferred, other) => other.Clarity > ClearlyMore * preferred.Clarity ? other : preferred).Trend;

    private Dictionary<(int, int), EdgeTrend> Of(List<Edge> edges)
    {
        Reading[] readings = [.. edges.SelectMany(edge => Readings(edge.Normalized))];
        Reading[][] families = [.. readings.GroupBy(reading => $"{reading.Effect}:{string.Join(',', reading.Causes)}").Select(family => family.ToArray())];
        context.For(families.Length, index => Measure(families[index]), "Which way each edge goes");
        return readings
            .Where(reading => reading.Trend is not null)
            .GroupBy(reading => (Math.Min(reading.Cause, reading.Effect), Math.Max(reading.Cause, reading.Effect)), reading => reading.Trend!)
            .ToDictionary(pair => pair.Key, pair => Clearest(pair));
    }

    private void Measure(Reading[] family)
    {
        var trends = new FamilyTrends(data, _models, family[0].Effect, family[0].Causes, context);
        foreach (Reading reading in family)
        {
            reading.Trend = trends.With(reading.Cause);
        }
    }

    // The ways in which an edge may be read, the preferred one first. The edge points right, if it points at all.
    private Reading[] Readings(Edge edge)
    {
        Reading forward = ReadingOf(edge.A, edge.B);
        Reading backward = ReadingOf(edge.B, edge.A);
        if (edge.AtA != edge.AtB)
        {
            return [forward];
        }

        // What people want explained, such as an outage, is mostly the less varied of two categories.
        if (!_models.IsNumber(edge.A) && !_models.IsNumber(edge.B))
        {
            RowScope rows = Scores.For(data, context).CompleteIn([edge.A, edge.B]);
            return [rows.Counts([edge.A]).Entropy < rows.Counts([edge.B]).Entropy ? backward : forward];
        }

        // A number is the better thing to follow, and one level of many a poor one.
        Reading[] both = _models.IsNumber(edge.B) ? [forward, backward] : [backward, forward];
        return Array.FindAll(both, reading => _models.IsNumber(reading.Effect) || data.SortedColumns[reading.Effect].Levels.Count == 2);
    }

    // A neighbour that may as well be an effect is held fixed only if it could be a cause of both ends.
    private Reading ReadingOf(int cause, int effect)
    {
        return new(cause, effect, pag.Neighbours(effect, link => link.Node == cause || IsHeld(link.Node)));

        bool IsHeld(int other) => pag.MarkAt(other, effect) != EdgeMark.Arrow
            && (pag.MarkAt(effect, other) == EdgeMark.Arrow || pag.Adjacent(other, cause));
    }

    /// <param name="Causes">The cause and all that is held fixed.</param>
    private sealed record Reading(int Cause, int Effect, int[] Causes)
    {
        public MeasuredTrend? Trend { get; set; }
    }
}
