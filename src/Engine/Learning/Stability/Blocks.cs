using CausalDiscovery.Data;

namespace CausalDiscovery.Learning;

/// <summary>Where rows are not independent, replicates take or leave them in blocks: whole units, or whole stretches of time.</summary>
internal static class Blocks
{
    private const int FewestUnits = 8;
    private const int Stretches = 20;

    /// <summary>Each stored row's block, numbered from 0 by unit or by time. Null if the rows are independent.</summary>
    public static int[]? Of(CategoricalData data) => data is TimeSeries series ? Of(series.Timeline) : data.Likeness?.BlockOf;

    /// <summary>The rows of half the blocks, or of as many blocks as there are, drawn with replacement. A row stands there as often as it was drawn.</summary>
    public static int[] Draw(int[] blockOf, Resampling resampling, SeededRandom random)
    {
        int count = blockOf.Max() + 1;
        int[] blocks = [.. Enumerable.Range(0, count)];
        random.Shuffle(blocks.AsSpan());
        var copies = new int[count];
        for (int draw = 0; draw < (resampling == Resampling.Bootstrap ? count : Resampler.SubsampleSize(count)); draw++)
        {
            copies[resampling == Resampling.Bootstrap ? random.Next(count) : blocks[draw]]++;
        }

        return [.. Enumerable.Range(0, blockOf.Length).SelectMany(row => Enumerable.Repeat(row, copies[blockOf[row]]))];
    }

    // A few units are cut at the same times, since they may share what happens then.
    private static int[] Of(Timeline timeline)
    {
        if (timeline.Units.Length >= FewestUnits)
        {
            return [.. timeline.Units.SelectMany((unit, index) => Enumerable.Repeat(index, unit.End - unit.Start))];
        }

        long[] steps = [.. timeline.StepOf.Distinct().Order()];
        return Array.ConvertAll(timeline.StepOf, step => (int)((long)Array.BinarySearch(steps, step) * Math.Min(Stretches, steps.Length) / steps.Length));
    }
}
