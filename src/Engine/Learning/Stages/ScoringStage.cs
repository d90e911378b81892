using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>A stage that improves a graph by scores of its data. Its result is ancestral, and obeys the knowledge.</summary>
internal abstract class ScoringStage(GraphStage name, DiscoveryOptions options) : Stage(name, options)
{
    public override CausalGraph Run(CausalGraph? graph, CategoricalData? data, RunContext context) =>
        RequiredEdges.Around(Step, new(graph!, data, Options, context));

    /// <summary>With required edges it may be called twice, once without them, so it must read the input's options and not the stage's.</summary>
    protected abstract CausalGraph Step(StepInput input);
}
