using System.Diagnostics;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// Spreads replicates over sessions. Each asks for more when it is idle. Once all are handed out, those still without a result go round
/// again, which covers a session that is lost, hung or slow alike: a replicate gives the same result wherever it runs.
/// </summary>
/// <param name="threads">For each session, or null for all its cores.</param>
internal sealed class SessionReplicates(PSSession[] sessions, Version version, int? threads, RunContext context)
{
    private const int PollMilliseconds = 10;
    private const int PatienceMilliseconds = 30_000;

    private int _next;

    /// <summary>What runs a job in the cmdlet's sessions, or null if it has none.</summary>
    public static Action<ReplicateJob, EdgeTally>? In(PSSession[]? sessions, PSCmdlet cmdlet, RunContext context)
    {
        InvocationInfo call = cmdlet.MyInvocation;
        int? threads = call.BoundParameters.ContainsKey(nameof(ThreadedCmdlet.ThrottleLimit)) ? context.Threads : null;
        return sessions is null ? null : new SessionReplicates(sessions, call.MyCommand.Module.Version, threads, context).Run;
    }

    private void Run(ReplicateJob job, EdgeTally tally)
    {
        byte[] bytes = ReplicateBytes.Of(job, context);
        List<RemoteWorker> workers = [.. sessions.DistinctBy(session => session.InstanceId).Select(session => new RemoteWorker(session, version, bytes, threads))];
        var clock = Stopwatch.StartNew();
        try
        {
            while (!tally.IsComplete && workers.Count > 0)
            {
                // Work waits for every session's check, within reason, so that a wrong module is not overlooked for being slow to answer.
                bool mayStart = workers.TrueForAll(worker => worker.IsChecked) || clock.ElapsedMilliseconds > PatienceMilliseconds;
                foreach (RemoteWorker worker in workers.ToArray())
                {
                    if (worker.Poll(results => ReplicateBytes.AddResults(results, tally)) is { } loss)
                    {
                        workers.Remove(worker);
                        worker.Dispose();
                        context.Warn($"Session {worker.Name} was lost: {loss} Its replicates are run {(workers.Count > 0 ? "in the other sessions" : "on this machine")}.");
                    }
                    else if (mayStart && worker.IsIdle && Take(worker.BatchSize, tally, job.Options.Replicates) is { Length: > 0 } batch)
                    {
                        context.Verbose($"Session {worker.Name} gets replicates {string.Join(", ", batch.Select(replicate => replicate + 1))}.");
                        worker.Send(batch);
                    }
                }

                EdgeStability.Report(tally, job.Options, context);
                context.Cancellation.WaitHandle.WaitOne(PollMilliseconds);
            }
        }
        finally
        {
            workers.ForEach(worker => worker.BeginStop());
            workers.ForEach(worker => worker.Dispose());
        }
    }

    private int[] Take(int most, EdgeTally tally, int replicates)
    {
        List<int> batch = [];
        for (int tried = 0; tried < replicates && batch.Count < most && (batch.Count == 0 || _next > 0); tried++)
        {
            if (!tally.Has(_next))
            {
                batch.Add(_next);
            }

            _next = (_next + 1) % replicates;
        }

        return [.. batch];
    }
}
