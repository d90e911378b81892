namespace CausalDiscovery.Formats;

/// <summary>The text that a graph is read from, and how messages name it.</summary>
internal sealed record GraphSource(string Text, string Name, RunContext Context)
{
    public CausalDiscoveryException Fault(Message problem, int? line = null, string id = "InvalidGraphFile") =>
        new(id, FaultKind.InvalidData, $"Cannot read {Name}{(line is null ? "" : ", line ")}{line}: {problem}");

    public CausalGraph Build(IEnumerable<string> variables, IEnumerable<CausalEdge> edges, GraphStage? stage = null, bool hasTime = false)
    {
        CausalGraph graph;
        try
        {
            graph = hasTime ? GraphBuilder.InTime(variables, edges, new(stage ?? GraphStage.Given)) : GraphBuilder.FromEdges(variables, edges, stage);
        }
        catch (CausalDiscoveryException fault) when (fault.Kind == FaultKind.InvalidArgument)
        {
            throw Fault(fault.Text, id: fault.Id);
        }

        return graph.Variables.Count > 0 ? graph : throw Fault("it names no variable. Check that it is the right file.");
    }
}
