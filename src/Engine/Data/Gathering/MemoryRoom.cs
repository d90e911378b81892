namespace CausalDiscovery.Data;

/// <summary>
/// Tells whether a growing table still fits. Waiting for an allocation to fail is not enough: rows are gathered outside the managed
/// heap, and a container or an overcommitted system ends the process instead of refusing it memory.
/// </summary>
internal static class MemoryRoom
{
    // The rest of the heap is for the reader, whose own allocations must not be the ones that fail.
    private const double UsableShare = 0.85;

    /// <summary>The bytes that the process may still take. The threshold is a share of the container's or the machine's memory.</summary>
    public static long Spare => GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes is > 0 and var most ? most - Environment.WorkingSet : long.MaxValue;

    private static long HeapLimit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="source">As <see cref="TableSource.Name"/>.</param>
    /// <param name="reached">A sentence on how far reading got.</param>
    public static CausalDiscoveryException Exceeded(string source, Message reached, Exception? error)
    {
        Message message = $"The table in {source} does not fit in the {HeapLimit >> 20:N0} MB of memory that this process may use. {reached} "
            + $"Choose fewer columns with {ImportSettings.Column} or {ImportSettings.ExcludeColumn}, use a sample of the rows, "
            + $"tally equal rows and give {ImportSettings.CountColumn}, or allow the process more memory.";
        return new("TableTooLarge", FaultKind.LimitExceeded, message, error);
    }

    /// <param name="finished">The fewest bytes that the finished table will take in the managed heap.</param>
    /// <param name="working">What typing needs besides.</param>
    public static bool Holds(long finished, long working)
    {
        if (Fits(finished, working))
        {
            return true;
        }

        // An earlier table may be garbage by now.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Fits(finished, working);
    }

    private static bool Fits(long finished, long working) =>
        GC.GetTotalMemory(forceFullCollection: false) + finished <= UsableShare * HeapLimit && working <= Spare;
}
