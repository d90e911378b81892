using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>All that is needed to run any replicate, here or on another machine.</summary>
internal sealed record ReplicateJob(Resampler Rows, Recipe Recipe, StabilityOptions Options)
{
    /// <summary>Runs the replicates, one thread each, and hands over each one's edges as it ends.</summary>
    public void Run(IReadOnlyList<int> replicates, Action<int, List<Edge>> report, RunContext context)
    {
        var quiet = new RunContext { Threads = 1, Cancellation = context.Cancellation };
        context.For(replicates.Count, i => report(replicates[i], Recipe.Run(Rows.Draw(Options.Resampling, Options.Seed, replicates[i]), quiet)));
    }
}
