namespace CausalDiscovery.Data;

/// <summary>
/// Tells whether a growing table still fits. Waiting for an allocation to fail is not enough: rows are gathered outside the managed
/// heap, and a container or an overcommitted system ends the process instead of refusing it memory.
/// </summary>
internal static class MemoryRoom
{
    /// <summary>The most that the process may hold, in bytes.</summary>
    public static long Limit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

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

    private static bool Fits(long finished, long working)
    {
        // The threshold is a share of the container's or the machine's memory, whatever limit the heap has.
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        bool fitsHeap = GC.GetTotalMemory(forceFullCollection: false) + finished <= memory.TotalAvailableMemoryBytes;
        return fitsHeap && (memory.HighMemoryLoadThresholdBytes <= 0 || Environment.WorkingSet + working <= memory.HighMemoryLoadThresholdBytes);
    }
}
