namespace CausalDiscovery.Models;

/// <summary>A range of delays in milliseconds, from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct DelayWindow(long Start, long End)
{
    public long Width => End - Start;

    /// <summary>It holds only events with the same timestamp.</summary>
    public bool IsTie => Start == 0;

    /// <summary>What it costs, in nats, to be picked from all the windows as narrow as itself at its distance.</summary>
    public double Narrowness => 1.5 * Math.Log((double)End / Width);

    public static DelayWindow Tie(long grain) => new(0, grain);

    /// <summary>As far before as after, ties included.</summary>
    public static DelayWindow Around(long reach, long grain) => new(grain - reach, reach);

    /// <summary>The same delays with the effect first.</summary>
    public DelayWindow Mirrored(long grain) => new(grain - End, grain - Start);

    public bool Contains(long delay) => delay >= Start && delay < End;
}
