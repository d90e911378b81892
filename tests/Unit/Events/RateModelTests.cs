using CausalDiscovery.Models;

namespace CausalDiscovery.Tests.Events;

public class RateModelTests
{
    [Fact]
    public void A_fit_has_the_rates_that_counting_gives()
    {
        // 30 events in 1,000 ms of a window, and 90 in the other 9,000.
        float[] inWindow = [.. Enumerable.Range(0, 120).Select(row => row < 30 ? 1f : 0)];
        var window = new RateColumn(inWindow, 1000);
        var constant = new RateColumn([.. inWindow.Select(_ => 1f)], 10_000);

        var fit = RateFit.Of(120, [constant, window], [1, 1]);
        var alone = RateFit.Of(120, [constant], [1]);

        double best = (30 * Math.Log(0.03)) + (90 * Math.Log(0.01)) - 120;
        Assert.Equal(best, fit.LogLikelihood, 0.02);
        Assert.Equal(20, fit.Explained[1], 1.0);
        Assert.Equal(best - alone.LogLikelihood, alone.GainOf(window), 0.02);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_weights_do_better_than_those_of_a_fit(int seed)
    {
        var random = new SeededRandom(seed);
        RateColumn[] columns = [.. Enumerable.Range(0, 6).Select(j =>
            new RateColumn([.. Enumerable.Range(0, 301).Select(_ => j == 0 ? 1f : Math.Max(0, random.Next(8) - 4))], j == 0 ? 1000 : 400 + random.Next(600)))];

        var fit = RateFit.Of(301, columns, new double[6]);

        // EM is slow, but it reaches the top.
        double[] weights = [.. columns.Select(_ => 1.0)];
        for (int step = 0; step < 500; step++)
        {
            double[] rates = RatesOf(weights);
            weights = [.. columns.Select((column, j) => weights[j] * column.Values.Select((value, row) => value / column.Exposure / rates[row]).Sum())];
        }

        Assert.Equal(RatesOf(weights).Sum(Math.Log) - weights.Sum(), fit.LogLikelihood, 0.05);

        double[] RatesOf(double[] given) =>
            [.. Enumerable.Range(0, 301).Select(row => columns.Select((column, j) => given[j] * column.Values[row] / column.Exposure).Sum())];
    }

    [Fact]
    public void Each_channel_counts_what_a_look_at_every_pair_counts()
    {
        var log = new SimulatedLog(1, hosts: 4, days: 0.05) { Grain = 1, HasEnds = true };
        SimulatedLog.Kind cause = log.Add("A", 200);
        cause.Duration = 40;
        cause.Triggers.Add(new(log.Add("B", 100), 0.5, first => first.Time + 20) { OnNeighbour = true });
        var timeline = new EventTimeline(log.ToLog(), RunContext.OneThread);
        var effect = EffectEvents.All(timeline, 1);
        var causes = log.Events.Where(drawn => drawn.Kind == cause)
            .GroupBy(drawn => (drawn.Host, Start: Math.Floor(drawn.Time)), (key, same) => (key.Host, key.Start, End: Math.Floor(same.Max(one => one.End))))
            .ToArray();
        var effects = log.Events.Where(drawn => drawn.Kind != cause).Select(drawn => (drawn.Host, Time: Math.Floor(drawn.Time))).Distinct().Order().ToArray();

        Assert.Equal(5, timeline.Sources[0].Length);
        foreach (EventSource source in timeline.Sources[0])
        {
            IEnumerable<float> expected = effects.Select(later => (float)causes.Count(earlier =>
                (EventSource.IsOnNeighbours(source.Channel) ? (earlier.Host + later.Host) % 2 == 1 : earlier.Host == later.Host)
                && later.Time - (source.Channel == Channel.End ? earlier.End : earlier.Start) is >= 5 and < 60
                && (!source.Lasts || later.Time <= earlier.End)));
            Assert.Equal(expected, effect.Column(source, new(5000, 60_000)).Values);
        }
    }

    [Theory]
    [InlineData(1020)]
    [InlineData(437.5)]
    [InlineData(0)]
    public void A_schedule_is_found_among_other_events(double period)
    {
        var log = new SimulatedLog(1, hosts: 2, days: 5);
        SimulatedLog.Kind job = log.Add("Job", 500);
        job.Period = period;
        job.Jitter = 2;
        job.Skipped = 0.2;

        double? found = new EventTimeline(log.ToLog(), RunContext.OneThread).Periods[0];

        Assert.Equal(period, found / 1000 ?? 0, 0.05);
    }
}
