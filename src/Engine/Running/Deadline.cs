using System.Diagnostics;

namespace CausalDiscovery;

/// <summary>Cancels work at some time after its run began, and tells that from the user's own cancellation.</summary>
internal sealed class Deadline : IDisposable
{
    // No wait can be longer.
    private static readonly TimeSpan Longest = TimeSpan.FromDays(24);

    private readonly RunContext _context;
    private readonly CancellationTokenSource _source;

    // A timer waits for a thread of the pool, and all of those may be at work. So a thread of its own keeps the time.
    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread? _watch;

    /// <param name="limit">From <see cref="RunContext.Started"/>. Null for none.</param>
    public Deadline(RunContext context, TimeSpan? limit)
    {
        _context = context;
        _source = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        TimeSpan? left = limit < Longest ? limit - Stopwatch.GetElapsedTime(context.Started ?? Stopwatch.GetTimestamp()) : null;
        if (left <= TimeSpan.Zero)
        {
            _source.Cancel();
        }
        else if (left is { } wait)
        {
            _watch = new(() => CancelAfter(wait)) { IsBackground = true };
            _watch.Start();
        }
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Runs the work with a context that the deadline cancels. False if it did.</summary>
    public static bool IsMet(RunContext context, TimeSpan? limit, Action<RunContext> work)
    {
        if (limit is null)
        {
            work(context);
            return true;
        }

        using var deadline = new Deadline(context, limit);
        return deadline.IsMetBy(() => work(context with { Cancellation = deadline.Token }));
    }

    /// <summary>Runs work that heeds <see cref="Token"/>. False if the deadline stopped it.</summary>
    public bool IsMetBy(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException) when (!_context.Cancellation.IsCancellationRequested)
        {
            return false;
        }
    }

    public void Dispose()
    {
        _ended.Set();
        _watch?.Join();
        _ended.Dispose();
        _source.Dispose();
    }

    private void CancelAfter(TimeSpan wait)
    {
        if (!_ended.Wait(wait))
        {
            _source.Cancel();
        }
    }
}
