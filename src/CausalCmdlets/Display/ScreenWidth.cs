using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Host;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// How long a view's lines may be. Views wrap their own text, since PowerShell does so between words in only six languages,
/// and elsewhere, as on a server without a locale, in the middle of them.
/// </summary>
internal static class ScreenWidth
{
    private const int Usual = 80;
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The last position of a line is kept free, as the console keeps it.</summary>
    public static int Of(PSHost? host) => (AskedFor() ?? OfHost(host) ?? Usual) - 1;

    private static int? OfHost(PSHost? host)
    {
        try
        {
            return host?.UI?.RawUI?.BufferSize.Width is > 1 and int width ? width : null;
        }
        catch (Exception error) when (error is HostException or NotImplementedException)
        {
            return null;
        }
    }

    // The -Width of the Out-String or Out-File that is formatting the view.
    private static int? AskedFor() =>
        RunningCmdlets().FirstOrDefault(cmdlet => cmdlet.MyInvocation.MyCommand?.Name is "Out-String" or "Out-File" or "Out-Host")
            ?.MyInvocation.BoundParameters.GetValueOrDefault("Width") as int?;

    // The innermost pipeline comes first. PowerShell has no public way to these, so if its members change there are none, and the host decides.
    private static IEnumerable<PSCmdlet> RunningCmdlets()
    {
        Runspace? runspace = Runspace.DefaultRunspace;
        object? running = runspace?.GetType().GetMethod("GetCurrentlyRunningPipeline", AnyMember, [])?.Invoke(runspace, null);
        return Items(Member(Member(running, "Stopper"), "_stack"))
            .SelectMany(pipeline => Items(Member(pipeline, "Commands")))
            .Select(processor => Member(processor, "Command"))
            .OfType<PSCmdlet>();
    }

    private static IEnumerable<object> Items(object? list) => (list as IEnumerable)?.Cast<object>() ?? [];

    private static object? Member(object? owner, string name) =>
        owner?.GetType().GetProperty(name, AnyMember)?.GetValue(owner) ?? owner?.GetType().GetField(name, AnyMember)?.GetValue(owner);
}
