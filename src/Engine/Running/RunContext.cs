using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace CausalDiscovery;

/// <summary>How work runs and reports. Nothing here changes a result. Callbacks may come from any thread.</summary>
public sealed record RunContext
{
    private const int SpinsBeforeSleep = 1000;

    /// <summary>All cores, no cancellation, no reports.</summary>
    public static RunContext Default { get; } = new();

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The most threads to use at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Receives what is being done and its share done, from 0 to 1. It is called often, so keep it cheap.</summary>
    public Action<string, double>? OnProgress { get; init; }

    /// <summary>Receives what the user should know about the result.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Receives the decisions taken along the way.</summary>
    public Action<string>? OnVerbose { get; init; }

    /// <summary>
    /// The bytes that all caches may hold together, those of replicates included. Less makes a large job slower.
    /// Null stands for a quarter of the memory that the process may use, and 512 MB at most.
    /// </summary>
    public long? MemoryLimit { get; init; }

    internal static RunContext OneThread { get; } = new() { Threads = 1 };

    /// <summary>The words in which warnings name options and ways out.</summary>
    internal Vocabulary Vocabulary { get; init; } = Vocabulary.Engine;

    /// <summary>When the run began, as a <see cref="Stopwatch"/>'s timestamp. A time limit counts from here.</summary>
    internal long? Started { get; init; }

    /// <summary>Receives a step's graph before it is assessed, in case the time runs out.</summary>
    internal Action<object>? OnDraft { get; init; }

    /// <summary>This context with its clock running.</summary>
    internal RunContext Timed() => Started is null ? this with { Started = Stopwatch.GetTimestamp() } : this;

    internal void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    internal void Progress(string status, double done)
    {
        ThrowIfCancelled();
        OnProgress?.Invoke(status, done);
    }

    internal void Warn(Message message) => OnWarning?.Invoke(message.In(Vocabulary));

    internal void Verbose(Message message) => OnVerbose?.Invoke(message.In(Vocabulary));

    /// <summary>Runs the body for 0 to count - 1 on the allowed threads, and rethrows a failure as it was thrown.</summary>
    internal void For(int count, Action<int> body, string? status = null)
    {
        int next = -1, working = 0;
        ExceptionDispatchInfo? failure = null;
        for (int helper = 1; helper < Math.Min(Threads, count); helper++)
        {
            ThreadPool.QueueUserWorkItem(_ => Work());
        }

        // A helper that starts late finds nothing left, so only those at work are waited for. Waking from a sleep takes longer than most items.
        Work();
        for (SpinWait wait = default; Volatile.Read(ref working) > 0;)
        {
            wait.SpinOnce(SpinsBeforeSleep);
        }

        // Helpers that are still queued would keep alive all that the body refers to.
        body = static _ => { };
        failure?.Throw();

        int TakeNext() => Interlocked.Increment(ref next);

        void Work()
        {
            Interlocked.Increment(ref working);
            try
            {
                for (int item = TakeNext(); item < count && Volatile.Read(ref failure) is null; item = TakeNext())
                {
                    ThrowIfCancelled();
                    if (status is not null)
                    {
                        OnProgress?.Invoke(status, (double)item / count);
                    }

                    body(item);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }

            Interlocked.Decrement(ref working);
        }
    }
}
