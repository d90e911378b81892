namespace CausalDiscovery.Information;

/// <summary>
/// The memory that all caches of the process may hold together, whichever run or replicate they serve.
/// When the last run ends, the large caches are emptied, so that a table or a graph that is kept does not keep them.
/// </summary>
internal static class CacheBudget
{
    /// <summary>A cache reports each time that it has grown by this much. A smaller one is left alone.</summary>
    public const long Step = 2L << 20;

    // The default is this share of the memory that the process may use, which respects a container's limit. More than this gains little.
    private const int ShareOfMemory = 4;
    private const long MostByDefault = 512L << 20;

    // The collector hands memory back to the system slowly by itself, so after freeing this much it is asked to.
    private const long WorthCollecting = 128L << 20;

    private static readonly long DefaultLimit = Math.Min(MostByDefault, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / ShareOfMemory);
    private static readonly object Gate = new();
    private static readonly List<WeakReference<SetCache>> Caches = [];
    private static readonly List<Run> Runs = [];
    private static long _limit = DefaultLimit;
    private static long _mostHeld;

    /// <summary>The least that any run under way asks for.</summary>
    public static long Limit => Volatile.Read(ref _limit);

    /// <summary>Starts a run, which ends when the result is disposed. Runs may nest and overlap.</summary>
    public static IDisposable Open(RunContext context)
    {
        if (context.MemoryLimit <= 0)
        {
            throw new CausalDiscoveryException("InvalidMemoryLimit", FaultKind.InvalidArgument, $"{new Setting(nameof(RunContext.MemoryLimit))} must be a number of bytes above 0.");
        }

        var run = new Run(context.MemoryLimit);
        lock (Gate)
        {
            Runs.Add(run);
            UpdateLimit();
        }

        return run;
    }

    /// <summary>Notes that a cache has grown, and shrinks the largest ones while all together hold too much.</summary>
    public static void Charge(SetCache grown)
    {
        lock (Gate)
        {
            List<SetCache> live = Live();
            if (!live.Contains(grown))
            {
                Caches.Add(new(grown));
                live.Add(grown);
            }

            _mostHeld = Math.Max(_mostHeld, live.Sum(cache => cache.Bytes));
            while (live.Sum(cache => cache.Bytes) > Limit)
            {
                live.MaxBy(cache => cache.Bytes)!.Shrink();
            }
        }
    }

    private static void UpdateLimit() => Volatile.Write(ref _limit, Runs.Min(run => run.Limit) ?? DefaultLimit);

    private static List<SetCache> Live()
    {
        Caches.RemoveAll(reference => !reference.TryGetTarget(out _));
        return [.. Caches.Select(reference => reference.TryGetTarget(out SetCache? cache) ? cache : null).OfType<SetCache>()];
    }

    private static void Close(Run run)
    {
        long held;
        lock (Gate)
        {
            Runs.Remove(run);
            UpdateLimit();
            if (Runs.Count > 0)
            {
                return;
            }

            Live().ForEach(cache => cache.Clear());
            Caches.Clear();
            held = _mostHeld;
            _mostHeld = 0;
        }

        if (held >= WorthCollecting)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private sealed class Run(long? limit) : IDisposable
    {
        public long? Limit => limit;

        public void Dispose() => Close(this);
    }
}
