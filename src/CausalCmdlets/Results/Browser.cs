using System.ComponentModel;
using System.Diagnostics;

namespace CausalDiscovery.Cmdlets;

/// <summary>Opens a page in the program that BROWSER names, or else in the desktop's browser.</summary>
internal static class Browser
{
    // A launcher that cannot find a browser says so at once; a browser itself runs on.
    private const int PatienceMilliseconds = 700;

    private static bool HasDesktop => OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        ? Environment.UserInteractive && !IsSet("SSH_CONNECTION")
        : IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY");

    public static bool TryOpen(string file)
    {
        if (Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } named && TryStart(new(named, [file])))
        {
            return true;
        }

        return HasDesktop && TryStart(new(file) { UseShellExecute = true });
    }

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    private static bool TryStart(ProcessStartInfo start)
    {
        try
        {
            using Process? process = Process.Start(start);
            return process is null || !process.WaitForExit(PatienceMilliseconds) || process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
