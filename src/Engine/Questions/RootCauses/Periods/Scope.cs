namespace CausalDiscovery.Incidents;

/// <summary>A run of a scope's rows of the incident, which may be all that a change fills.</summary>
/// <param name="Cost">The nats of evidence that it gives up, for being one of several that are tried.</param>
internal readonly record struct Window(int Start, int End, double Cost);

/// <summary>Rows of the baseline and of the incident that are compared with each other, in order of time.</summary>
internal sealed record Scope(int[] Before, int[] After, Window[] Windows)
{
    // An incident of up to so many rows is cut after each. A longer one is cut in quarters.
    private const int MostParts = 5;

    /// <summary>Null for all units together.</summary>
    public string? Unit { get; init; }

    /// <inheritdoc cref="Window.Cost"/>
    public double Cost { get; init; }

    public Window Whole => Windows[0];

    public static Scope Of(Comparison comparison, int[] rows)
    {
        int[] after = Array.FindAll(rows, row => row >= comparison.Before);
        return new(Array.FindAll(rows, row => row < comparison.Before), after, WindowsOf(after, comparison.Ticks));
    }

    // The start that the user gave may be early, and the incident may be over.
    private static Window[] WindowsOf(int[] after, long[]? ticks)
    {
        int count = after.Length;
        if (ticks is null || count < 2)
        {
            return [new(0, count, 0)];
        }

        int parts = count <= MostParts ? count : 4;
        int[] cuts = [.. Enumerable.Range(0, parts + 1).Select(part => (int)((long)part * count / parts))];
        IEnumerable<(int Start, int End)> runs = cuts.SelectMany(start => cuts.Where(end => end > start), (start, end) => (start, end))
            .Concat([(count - (count / 8), count), (count - (count / 16), count)]);
        (int Start, int End)[] shorter = [.. runs.Where(run => run.End > run.Start && run.End - run.Start < count).Distinct()];
        return [new(0, count, Math.Log(1.5)), .. shorter.Select(run => new Window(run.Start, run.End, Math.Log(1.5 * shorter.Length)))];
    }
}
