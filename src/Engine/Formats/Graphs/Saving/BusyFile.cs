namespace CausalDiscovery.Formats;

/// <summary>Waits briefly for a file that another program holds, as virus scanners and indexers do on Windows.</summary>
internal static class BusyFile
{
    private const int Attempts = 10;
    private const int PauseMilliseconds = 100;

    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int UnableToRemoveReplaced = unchecked((int)0x80070497);

    // EWOULDBLOCK, which .NET gives for a file that is locked.
    private static int UnixLockError => OperatingSystem.IsLinux() ? 11 : 35;

    public static bool IsCause(IOException error) =>
        error.HResult is SharingViolation or LockViolation or UnableToRemoveReplaced || error.HResult == UnixLockError;

    public static void Retry(string path, Action write, CancellationToken cancellation)
    {
        for (int attempt = 1; ; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                write();
                return;
            }
            catch (IOException error) when (IsCause(error))
            {
                if (attempt == Attempts)
                {
                    throw new IOException($"The file '{path}' is open in another program. Close it there, and try again.", error);
                }
            }

            Thread.Sleep(PauseMilliseconds);
        }
    }
}
