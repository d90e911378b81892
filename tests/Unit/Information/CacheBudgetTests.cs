using CausalDiscovery.Data;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

// The budget belongs to the process, so nothing else may run beside these.
[CollectionDefinition(nameof(CacheBudgetTests), DisableParallelization = true)]
[Collection(nameof(CacheBudgetTests))]
public class CacheBudgetTests
{
    private const long Limit = 12L << 20;

    [Fact]
    public void CachesShareOneLimitAndAreEmptiedWhenTheLastRunEnds()
    {
        SetCache[] caches = [new(), new(), new(), new()];
        using (CacheBudget.Open(new() { MemoryLimit = Limit }))
        {
            CacheBudget.Open(RunContext.Default).Dispose();
            long most = 0;
            for (ulong key = 1; key < 100_000; key++)
            {
                caches[key % 4].Add(new(SeededRandom.Mix(key), key), new int[100]);
                most = Math.Max(most, caches.Sum(cache => cache.Bytes));
            }

            Assert.InRange(most, Limit / 2, Limit + (caches.Length * CacheBudget.Step));
        }

        Assert.All(caches, cache => Assert.Equal(0, cache.Bytes));
    }

    [Fact]
    public void ATightLimitChangesNoResult()
    {
        string text = string.Join('\n', WideTable.Lines(80, 300, numbers: false));

        Assert.Equal(Learn(null), Learn(1 << 18));

        (string, double?)[] Learn(long? limit) =>
            [.. Discovery.Learn(TestImport.Of(text).Data, context: new() { MemoryLimit = limit }).Edges.Select(edge => (edge.ToString(), edge.Confidence))];
    }

    [Fact]
    public void AKeptGraphDoesNotHoldItsSearch()
    {
        CategoricalData data = TestImport.Of(string.Join('\n', WideTable.Lines(500, 200, numbers: false))).Data;
        long before = GC.GetTotalMemory(forceFullCollection: true);

        CausalGraph graph = Discovery.Learn(data);

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 5 << 20);
        Assert.NotEmpty(graph.Previous!.Changes);
    }
}
