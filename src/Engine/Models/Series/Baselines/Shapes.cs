namespace CausalDiscovery.Models;

/// <summary>A part of a baseline: its value at a step, in a unit that runs from the first step to the last.</summary>
internal delegate double Shape(long first, long last, long step);

/// <summary>The shapes that trends, cycles and jumps are made of.</summary>
internal static class Shapes
{
    public static Shape Level => (_, _, _) => 1;

    public static Shape Line => (first, last, step) => (double)(step - first) / (last - first);

    public static Shape Bend(int count) => (first, last, step) => Math.Cos(Math.PI * count * (step - first) / (last - first));

    public static Shape Shift(long start) => (_, _, step) => step >= start ? 1 : 0;

    public static Shape[] Wave(double period) =>
        [(_, _, step) => Math.Cos(2 * Math.PI * step / period), (_, _, step) => Math.Sin(2 * Math.PI * step / period)];

    /// <summary>The waves of a cycle's harmonics after those that are known.</summary>
    public static IEnumerable<Shape> Harmonics(double period, int known, int wanted) =>
        Enumerable.Range(known + 1, Math.Max(0, wanted - known)).SelectMany(harmonic => Wave(period / harmonic));
}
