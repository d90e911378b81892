using System.Globalization;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>The far side of a <see cref="RemoteWorker"/>, whose script makes it by reflection.</summary>
internal sealed class ReplicateHost : IDisposable
{
    private readonly List<byte> _received = [];
    private readonly CancellationTokenSource _stop = new();
    private ReplicateJob? _job;

    /// <summary>Takes the next piece of the job's bytes.</summary>
    public void Receive(byte[] piece) => _received.AddRange(piece);

    /// <summary>The script waits for the task in short spells, so that stopping its pipeline stops the work.</summary>
    /// <param name="request">The number of threads, then the replicates' numbers.</param>
    public Task<byte[]> Start(string request)
    {
        int[] numbers = Array.ConvertAll(request.Split(' '), number => int.Parse(number, CultureInfo.InvariantCulture));
        var context = new RunContext { Threads = numbers[0], Cancellation = _stop.Token };
        return Task.Factory.StartNew(() => ReplicateBytes.Run(_job ??= ReplicateBytes.ReadJob([.. _received]), numbers[1..], context), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Dispose() => _stop.Cancel();
}
