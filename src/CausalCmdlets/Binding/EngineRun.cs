using System.Collections.Concurrent;
using System.Diagnostics;
using System.Management.Automation;
using CausalDiscovery.Information;

namespace CausalDiscovery.Cmdlets;

/// <summary>One piece of engine work on a worker thread. Only the pipeline thread may write, so it relays the reports.</summary>
internal sealed class EngineRun(PSCmdlet cmdlet, RunContext resources, CancellationToken stop)
{
    private const int PollMilliseconds = 100;
    private const int QuietMilliseconds = 500;
    private const int ActivityId = 0xCD;

    private readonly ConcurrentQueue<Action> _messages = new();
    private volatile string _status = "Working";
    private volatile int _percent = -1;

    public T Complete<T>(Func<RunContext, T> work)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(stop);
        RunContext context = resources with
        {
            Cancellation = abandon.Token,
            Vocabulary = PowerShellVocabulary.Instance,
            OnProgress = (status, done) => (_status, _percent) = (status, (int)Math.Clamp(done * 100, 0, 100)),
            OnWarning = message => _messages.Enqueue(() => cmdlet.WriteWarning(message)),
            OnVerbose = message => _messages.Enqueue(() => cmdlet.WriteVerbose(message)),
        };
        Task<T> task = Task.Factory.StartNew(() => WithinBudget(work, context), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            RelayUntilDone(task);
            return task.GetAwaiter().GetResult();
        }
        finally
        {
            // A relayed warning throws under -WarningAction Stop, and the worker must not run on.
            abandon.Cancel();
        }
    }

    private static T WithinBudget<T>(Func<RunContext, T> work, RunContext context)
    {
        using IDisposable run = CacheBudget.Open(context);
        return work(context);
    }

    private void RelayUntilDone(Task task)
    {
        var clock = Stopwatch.StartNew();
        string activity = cmdlet.MyInvocation.MyCommand.Name;
        bool shown = false;
        while (Task.WaitAny([task], PollMilliseconds, stop) < 0)
        {
            RelayMessages();
            if (clock.ElapsedMilliseconds >= QuietMilliseconds)
            {
                shown = true;
                cmdlet.WriteProgress(new ProgressRecord(ActivityId, activity, _status) { PercentComplete = _percent });
            }
        }

        if (shown)
        {
            cmdlet.WriteProgress(new ProgressRecord(ActivityId, activity, "Done") { RecordType = ProgressRecordType.Completed });
        }

        RelayMessages();
    }

    private void RelayMessages()
    {
        while (_messages.TryDequeue(out Action? write))
        {
            write();
        }
    }
}
