using System.ComponentModel;
using System.Diagnostics;

namespace CausalDiscovery.Benchmarks;

/// <summary>Runs the scripts that time R packages.</summary>
internal static class RScript
{
    private const int NotInstalled = 3;
    private const int LongestError = 500;

    /// <summary>The numbers that the script prints, or null if R or its packages are not installed.</summary>
    public static double[]? Run(string name, string[] files)
    {
        var start = new ProcessStartInfo("Rscript", [Path.Combine(AppContext.BaseDirectory, name), .. files])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process r = Process.Start(start)!;

            // The packages draw their progress bars on the error stream.
            string errors = r.StandardError.ReadToEnd();
            string output = r.StandardOutput.ReadToEnd();
            r.WaitForExit();
            return r.ExitCode switch
            {
                0 => [.. output.Split(' ').Select(number => double.Parse(number, null))],
                NotInstalled => null,
                _ => throw new InvalidOperationException($"R failed: {errors[Math.Max(0, errors.Length - LongestError)..]}"),
            };
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
