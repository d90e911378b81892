using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet whose work is spread over threads.</summary>
public abstract class ThreadedCmdlet : CausalCmdlet
{
    internal const int MostThreads = 1024;

    // A small number is surely meant as megabytes.
    internal const long LeastMemory = 1 << 20;

    private protected ThreadedCmdlet()
    {
    }

    [Parameter]
    [ValidateRange(1, MostThreads)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    [Parameter]
    [ValidateRange(LeastMemory, long.MaxValue)]
    public long MemoryLimit { get; set; }

    private protected sealed override RunContext Resources => new() { Threads = ThrottleLimit, MemoryLimit = MemoryLimit == 0 ? null : MemoryLimit };
}
