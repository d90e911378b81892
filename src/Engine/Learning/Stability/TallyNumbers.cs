using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Numbers a graph's edges for the tally. Each lag has its own run of numbers for the variables, so every place has a pair of its own.</summary>
internal static class TallyNumbers
{
    /// <summary>Pointing as the edge does.</summary>
    public static Edge Of(CausalEdge edge, CausalGraph graph)
    {
        Edge plain = graph.Numbered(edge);
        return plain with { A = plain.A + (edge.Lag * graph.Variables.Count) };
    }

    /// <summary>Each with A below B.</summary>
    public static List<Edge> Of(CausalGraph graph) =>
        graph.HasTime ? [.. graph.Edges.Select(edge => Of(edge, graph)).Select(edge => edge.A < edge.B ? edge : edge.Flipped)] : graph.Structure.Edges();

    public static CausalEdge InTime(Edge edge, TimeSeries series)
    {
        edge = edge.A > edge.B ? edge : edge.Flipped;
        (int lag, int from) = Math.DivRem(edge.A, series.Variables.Count);
        return new CausalEdge(series.Variables[from], edge.AtA, edge.AtB, series.Variables[edge.B]) { Lag = lag, Delay = series.Interval * lag }.Normalized();
    }
}
