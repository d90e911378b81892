using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>A cmdlet whose work is spread over threads.</summary>
public abstract class ThreadedCmdlet : CausalCmdlet
{
    internal const int MostThreads = 1024;

    private protected ThreadedCmdlet()
    {
    }

    [Parameter]
    [ValidateRange(1, MostThreads)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected sealed override int Threads => ThrottleLimit;
}
