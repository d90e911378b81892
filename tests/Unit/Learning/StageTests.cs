using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Learning;

public class StageTests
{
    public static TheoryData<GraphStage> All => [.. Enum.GetValues<GraphStage>()];

    [Theory]
    [MemberData(nameof(All))]
    public void Every_listed_stage_describes_itself_and_reruns_as_it_runs(GraphStage name)
    {
        CategoricalData data = TestTables.From("A-->C B-->C C-->D");
        Stage stage = Stage.Of(name, new() { Seed = 3 });
        CausalGraph? start = stage.StartsFromTable ? null : TestGraphs.Parse("A-->C B-->C C-->D");

        CausalGraph result = stage.Run(start, data, RunContext.Default);

        Assert.Equal((name, name), (stage.Name, result.Stage));
        Assert.Equal(3, result.Edges.Count);
        Assert.Equal(result.Text(), stage.Rerun(start, data, RunContext.Default).Text());
        Assert.Single(Enum.GetValues<GraphStage>(), other => Stage.Of(other, new()).About == stage.About);
    }
}
