namespace CausalDiscovery.Data;

/// <summary>The events of one kind, in no set order. Nobody changes the arrays.</summary>
/// <param name="Ticks">When each began.</param>
/// <param name="Units">The position of each one's unit.</param>
/// <param name="Ends">When each ended, which is its start where that is not known. Null if the log has no end times.</param>
/// <param name="Rows">Each one's row in the source, from 0.</param>
internal sealed record EventTrack(long[] Ticks, int[] Units, long[]? Ends, int[] Rows)
{
    public int Count => Ticks.Length;
}
