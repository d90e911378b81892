using System.Diagnostics;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using CausalDiscovery.Tests;

namespace CausalDiscovery.Benchmarks;

/// <summary>The time and memory that a long log of 200 kinds takes, from its file to its graph.</summary>
internal static class EventSpeed
{
    private const int Kinds = 200;

    // Each event that nothing sets off leads to about this many in all.
    private const double EventsPerRoot = 2.1;

    public static double CpuSeconds(Action work)
    {
        TimeSpan before = Process.GetCurrentProcess().TotalProcessorTime;
        work();
        return (Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds;
    }

    /// <param name="shape">Events, hosts and days, with colons between.</param>
    public static void Write(string shape, string path) => File.WriteAllLines(path, Model(shape).Lines());

    public static void Learn(string shape, string path)
    {
        var options = new EventOptions { Time = ["Time"], Event = ["Kind"], Unit = ["Host"] };
        EventSequence events = null!;
        CausalGraph graph = null!;
        double reading = CpuSeconds(() => events = EventSequence.Of(TableReader.Read(path, options.ForLog()), options));
        double learning = CpuSeconds(() => graph = EventDiscovery.Learn(events));
        Bench.Report(
            ("Events", (double)events.EventCount),
            ("Hosts", events.UnitCount),
            ("Days", shape.Split(':')[2]),
            ("Reading, CPU s", reading),
            ("Learning, CPU s", learning),
            ("Peak, MB", Bench.PeakMegabytes),
            ("F", new LogScore().Add(graph, Model(shape).Truth, []).F));
    }

    private static SimulatedLog Model(string shape)
    {
        int[] sizes = Array.ConvertAll(shape.Split(':'), size => int.Parse(size, null));
        var log = new SimulatedLog(seed: 1, hosts: sizes[1], days: sizes[2]) { HostSpread = 0.5 };
        SimulatedLog.Kind[] kinds = [.. Enumerable.Range(0, Kinds).Select(i => log.Add($"K{i:000}", sizes[0] / EventsPerRoot / Kinds * log.Uniform(0.2, 1.8)))];
        foreach (SimulatedLog.Kind kind in kinds)
        {
            kind.Rhythm = 0.5;
            kind.Repeats = log.Next(2) * 0.4;
        }

        for (int effect = 1; effect < Kinds; effect++)
        {
            double delay = log.LogUniform(0.5, 600);
            kinds[log.Next(effect)].Sets(kinds[effect], log.Uniform(0.1, 0.4), () => log.LogNormal(delay, 0.7));
        }

        return log;
    }
}
