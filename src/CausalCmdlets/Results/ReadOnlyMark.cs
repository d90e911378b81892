namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a read-only file be replaced, as -Force does in PowerShell's own cmdlets. The file is read-only again afterwards.</summary>
internal static class ReadOnlyMark
{
    public static void LiftDuring(string path, Action write)
    {
        var file = new FileInfo(File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path);
        Action? restore = file.Exists ? Lift(file) : null;
        try
        {
            write();
        }
        finally
        {
            restore?.Invoke();
        }
    }

    // Gives the way back, or null if the file is not marked.
    private static Action? Lift(FileInfo file)
    {
        if (OperatingSystem.IsWindows())
        {
            bool wasReadOnly = file.IsReadOnly;
            file.IsReadOnly = false;
            return wasReadOnly ? () => new FileInfo(file.FullName).IsReadOnly = true : null;
        }

        UnixFileMode mode = file.UnixFileMode;
        if (mode.HasFlag(UnixFileMode.UserWrite))
        {
            return null;
        }

        SetMode(file.FullName, mode | UnixFileMode.UserWrite);
        return () => SetMode(file.FullName, mode);
    }

    private static void SetMode(string path, UnixFileMode mode)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, mode);
        }
    }
}
