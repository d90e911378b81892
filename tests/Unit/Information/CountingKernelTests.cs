using System.Numerics;
using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Tests.Information;

public class CountingKernelTests
{
    private delegate void Kernel(CountingTable table, ReadOnlySpan<int> variables, ReadOnlySpan<int> required, CellList result);

    public static TheoryData<int> SupportedInstructions => [.. Enumerable.Range(0, (int)BitCounts.Best + 1)];

    [Theory]
    [MemberData(nameof(SupportedInstructions))]
    public void Bit_sets_give_the_naive_count(int instructions) =>
        CheckAgainstNaiveCount(new BitSetKernel((Instructions)instructions).Count, mostVariables: 4, mostLevels: 8);

    [Theory]
    [InlineData(4, 6)]
    [InlineData(4, 45)]
    [InlineData(2, 1500)]
    public void Histograms_give_the_naive_count(int mostVariables, int mostLevels) =>
        CheckAgainstNaiveCount(new HistogramKernel().Count, mostVariables, mostLevels);

    [Theory]
    [InlineData(5, 4)]
    [InlineData(16, 400)]
    public void Hashing_gives_the_naive_count(int mostVariables, int mostLevels) =>
        CheckAgainstNaiveCount(new SparseKernel().Count, mostVariables, mostLevels);

    [Fact]
    public void Hashing_refuses_more_cells_than_its_slots_hold_and_still_works_afterwards()
    {
        int[] rows = [.. Enumerable.Range(0, 200)];
        CountingTable table = Scores.For(TestTables.Of([rows, Array.ConvertAll(rows, row => row % 50)])).Table;
        var kernel = new SparseKernel(mostSlots: 64);
        var result = new CellList();

        Assert.Equal("TooManyCombinations", Assert.Throws<CausalDiscoveryException>(() => kernel.Count(table, [0], [], result)).Id);

        kernel.Count(table, [1], [], result);
        Assert.Equal(Enumerable.Repeat(4, 50), result.Counts.Take(result.Length));
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(30, 3)]
    [InlineData(6, 300)]
    public void The_chosen_kernel_gives_the_naive_count(int mostVariables, int mostLevels) => CheckAgainstNaiveCount(
        (table, variables, required, result) =>
        {
            CellList found = CellCounter.ForThisThread.Count(table, variables, required);
            result.Reset(found.Length);
            Array.Copy(found.Cells, result.Cells, found.Length);
            Array.Copy(found.Counts, result.Counts, result.Length = found.Length);
        },
        mostVariables,
        mostLevels);

    [Theory]
    [InlineData(4, 6)]
    [InlineData(2, 120)]
    public void Adding_up_a_larger_table_gives_the_naive_count(int mostVariables, int mostLevels)
    {
        var kernel = new MarginalKernel();
        CheckAgainstNaiveCount(
            (table, variables, required, result) =>
            {
                var larger = new CellList();
                int[] all = [.. variables.ToArray().Reverse(), 0];
                new HistogramKernel().Count(table, all, required, larger);
                kernel.Remember(table, all, required, larger);
                Assert.Equal(larger.Length, kernel.CellsToAdd(table, variables, required));
                kernel.Count(table, variables, result);
            },
            mostVariables,
            mostLevels);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    [InlineData(250)]
    public void Counting_again_allocates_nothing(int levels)
    {
        var random = new SeededRandom(levels);
        CountingTable table = Scores.For(TestTables.Of([.. Enumerable.Range(0, 3).Select(_ => TestTables.Noise(20_000, levels, random))])).Table;
        int[] variables = [0, 1, 2];
        var counter = new CellCounter();
        CountThrice();

        long before = GC.GetAllocatedBytesForCurrentThread();
        CountThrice();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        void CountThrice()
        {
            counter.Count(table, variables, []);
            counter.Count(table, variables, []);
            counter.Count(table, variables, []);
        }
    }

    // One kernel serves all cases, so a buffer that is left dirty shows up in the next.
    private static void CheckAgainstNaiveCount(Kernel kernel, int mostVariables, int mostLevels)
    {
        var result = new CellList();
        Enumerable.Range(0, 40).ToList().ForEach(CheckOne);

        void CheckOne(int seed)
        {
            var random = new SeededRandom(seed);
            CategoricalData data = RandomTable(random, 2 + random.Next(mostVariables), mostLevels);
            int[] variables = [.. Enumerable.Range(1, data.Columns.Count - 1).Where(_ => random.Next(8) > 0)];
            int[] required = [.. variables.Prepend(0).Where(variable => data.SortedColumns[variable].MissingCount > 0)];
            Dictionary<BigInteger, int> expected = NaiveCount(data, variables, required);

            kernel(Scores.For(data).Table, variables, required, result);

            Assert.Equal(expected.Values.Order(), result.Counts.Take(result.Length).Order());
            if (variables.Sum(variable => Math.Log2(data.SortedColumns[variable].Levels.Count)) < 60)
            {
                Assert.Equal(result.Counts.Take(result.Length), result.Cells.Take(result.Length).Select(cell => expected[cell]));
            }
        }
    }

    private static CategoricalData RandomTable(SeededRandom random, int columns, int mostLevels)
    {
        int[] lengths = [1, 63, 64, 65, 511, 513, 1 + random.Next(3000), RowBlock.MaxLength + 1 + random.Next(600)];
        int rows = lengths[random.Next(lengths.Length)];
        int[]? weights = random.Next(3) == 0 ? [.. TestTables.Noise(rows, 40, random).Select(weight => weight + 1)] : null;
        return TestTables.Of([.. Enumerable.Range(0, columns).Select(_ => Column())], weights: weights);

        int[] Column()
        {
            (int levels, double missing) = (1 + random.Next(mostLevels), random.Next(3) == 0 ? 0.15 : 0);
            return [.. Enumerable.Range(0, rows).Select(row => row > 0 && random.NextDouble() < missing ? TestTables.Missing : random.Next(1 + random.Next(levels)))];
        }
    }

    private static Dictionary<BigInteger, int> NaiveCount(CategoricalData data, int[] variables, int[] required)
    {
        CategoricalColumn[] columns = data.SortedColumns;
        return Enumerable.Range(0, data.StoredRowCount)
            .Where(row => required.All(variable => columns[variable].Codes[row] < columns[variable].Levels.Count))
            .GroupBy(row => variables.Aggregate(BigInteger.Zero, (cell, variable) => (cell * columns[variable].Levels.Count) + columns[variable].Codes[row]))
            .ToDictionary(cell => cell.Key, cell => cell.Sum(row => data.Weights?[row] ?? 1));
    }
}
