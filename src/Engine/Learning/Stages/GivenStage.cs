using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>The start of a graph that was not learned here. It changes nothing.</summary>
internal sealed class GivenStage(DiscoveryOptions options) : Stage(GraphStage.Given, options)
{
    public override string Title => "As given";

    public override string About => "The graph as it was written or read.";

    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context) => graph!;
}
