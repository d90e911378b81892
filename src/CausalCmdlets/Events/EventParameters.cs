using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>For the cmdlets that take both tables and events.</summary>
internal static class EventParameters
{
    /// <summary>Names the parameters that were given, but play no part for events.</summary>
    public static void WarnOfOthers(PSCmdlet cmdlet, string[] applying, RunContext context)
    {
        // The common parameters are no properties of the cmdlet.
        IEnumerable<string> others = cmdlet.MyInvocation.BoundParameters.Keys.Except(applying).Where(name => cmdlet.GetType().GetProperty(name) is not null);
        if (string.Join(", ", others.Order(StringComparer.Ordinal).Select(name => $"-{name}")) is { Length: > 0 } listed)
        {
            context.Warn($"For tables only, and so passed over for events: {listed}.");
        }
    }
}
