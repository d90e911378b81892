using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// One pipeline in a session. It reports its module and cores, then takes the job, then answers each batch of replicates with their results.
/// Nothing but the module stays in the session when the pipeline ends.
/// </summary>
internal sealed class RemoteWorker : IDisposable
{
    private const int StopMilliseconds = 800;

    // Endpoints limit the size of one object.
    private const int PieceBytes = 1 << 20;

    // The far side's entry point is internal, and may change with the version, which is why that must match.
    private const string Script = """
        param([string] $Version, [string] $HostType)
        begin {
            $ErrorActionPreference = 'Stop'
            $found = @(Get-Module CausalDiscovery)
            if (-not $found) {
                $found = @(Get-Module CausalDiscovery -ListAvailable)
                if ($listed = $found | Where-Object Version -eq $Version | Select-Object -First 1) {
                    $found = @(Import-Module $listed.Path -PassThru -Verbose:$false)
                }
            }
            $module = $found | Where-Object Version -eq $Version | Select-Object -First 1
            if (-not $module) { return ($found | ForEach-Object { "$($_.Version)" } | Select-Object -Unique) -join ', ' }
            $job = [Activator]::CreateInstance($module.ImplementingAssembly.GetType($HostType, $true))
            [Environment]::ProcessorCount
        }
        process {
            if ($_ -is [byte[]]) { return $job.Receive($_) }
            $task = $job.Start($_)
            try { while (-not $task.Wait(100)) { } } finally { if (-not $task.IsCompleted) { $job.Dispose() } }
            , $task.Result
        }
        """;

    private readonly PowerShell _shell = PowerShell.Create();
    private readonly PSDataCollection<object> _input = [];
    private readonly PSDataCollection<PSObject> _output = [];
    private readonly Version _version;
    private readonly byte[] _job;
    private readonly IAsyncResult? _running;
    private readonly string? _failure;
    private int? _threads;

    public RemoteWorker(PSSession session, Version version, byte[] job, int? threads)
    {
        (Name, _version, _job, _threads) = ($"'{session.Name}' ({session.ComputerName})", version, job, threads);
        if (session.Runspace.RunspaceAvailability != RunspaceAvailability.Available)
        {
            _failure = $"It is {(session.Runspace.RunspaceStateInfo.State == RunspaceState.Opened ? "busy" : "not open")}.";
            return;
        }

        try
        {
            _shell.Runspace = session.Runspace;
            _running = _shell.AddScript(Script, useLocalScope: true).AddArgument(version.ToString()).AddArgument(typeof(ReplicateHost).FullName).BeginInvoke(_input, _output);
        }
        catch (Exception error) when (error is InvalidRunspaceStateException or InvalidOperationException or RuntimeException)
        {
            _failure = error.Message;
        }
    }

    public string Name { get; }

    /// <summary>The far side has the right module.</summary>
    public bool IsChecked { get; private set; }

    public bool IsIdle { get; private set; }

    /// <summary>Two for each thread, so that few threads wait for the slowest replicate.</summary>
    public int BatchSize => 2 * _threads!.Value;

    /// <summary>Hands over the results that have come. Gives the reason if the session is lost, else null.</summary>
    public string? Poll(Action<byte[]> receive)
    {
        bool ended = _running?.IsCompleted ?? true;
        foreach (PSObject reply in _output.ReadAll())
        {
            switch (reply.BaseObject)
            {
                case int cores:
                    // More threads than cores would fill the far side's thread pool, which must also hear a request to stop.
                    (IsChecked, _threads) = (true, Math.Min(_threads ?? cores, cores));
                    for (int at = 0; at < _job.Length; at += Math.Min(PieceBytes, _job.Length - at))
                    {
                        Post(_job.AsSpan(at, Math.Min(PieceBytes, _job.Length - at)).ToArray());
                    }

                    break;
                case byte[] results:
                    receive(results);
                    break;
                case var versions:
                    throw WrongModule($"{versions}");
            }

            IsIdle = true;
        }

        return !ended ? null : _failure ?? _shell.InvocationStateInfo.Reason?.Message ?? "Its pipeline was stopped.";
    }

    public void Send(int[] replicates)
    {
        IsIdle = false;
        Post(string.Join(' ', [_threads!.Value, .. replicates]));
    }

    public void BeginStop()
    {
        if (_running is { IsCompleted: false })
        {
            // A hung connection may block even this.
            _ = Task.Run(() => DespiteClosing(_shell.Stop));
        }
    }

    public void Dispose()
    {
        // The wait leaves the session free for the user's next command. One that does not answer is left to its fate.
        if (_running?.AsyncWaitHandle.WaitOne(StopMilliseconds) ?? true)
        {
            DespiteClosing(_shell.Dispose);
            _input.Dispose();
            _output.Dispose();
        }
    }

    // PowerShell's own remoting code can fail in any of these ways while another thread closes the session. The next poll reports the loss.
    private static void DespiteClosing(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is InvalidOperationException or RuntimeException or IOException or InvalidRunspaceStateException or NullReferenceException)
        {
        }
    }

    private void Post(object message) => DespiteClosing(() => _input.Add(message));

    private CausalDiscoveryException WrongModule(string versions) => versions.Length == 0
        ? new("RemoteModuleMissing", FaultKind.NotFound, $"Session {Name} has no CausalDiscovery module. Install version {_version} on that machine, or import it in the session first.")
        : new("RemoteVersionMismatch", FaultKind.InvalidOperation, $"Session {Name} has CausalDiscovery {versions}, but this is {_version}, and their results could differ. Install {_version} there and open a new session.");
}
