using System.Text;

namespace CausalDiscovery.Formats;

/// <summary>Writes a file beside its place and then moves it there, so that nobody finds half of it.</summary>
internal static class WholeFile
{
    public static CausalDiscoveryException Exists(string path) =>
        new("FileExists", FaultKind.AlreadyExists, $"The file '{path}' exists. Use another path, or {GraphFileRemedies.AllowReplacing} to replace it.");

    public static void Write(string path, string text, bool overwrite)
    {
        var target = new FileInfo(path);
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (target.DirectoryName is "/dev" or "/dev/fd")
        {
            // A move would replace the device.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            device.Write(bytes);
            return;
        }

        target = target.LinkTarget is null ? target : new(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (target.Exists && (!overwrite || target.IsReadOnly))
        {
            throw overwrite ? new UnauthorizedAccessException($"The file '{path}' is read-only.") : Exists(path);
        }

        string draft = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            WriteDraft(draft, bytes, target);
            File.Move(draft, target.FullName, overwrite);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"The file '{path}' may not be written.", error);
        }
        catch (IOException error)
        {
            throw new IOException(error.Message.Replace(draft, path, StringComparison.Ordinal), error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static void WriteDraft(string draft, byte[] bytes, FileInfo target)
    {
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        if (target.Exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
        }

        stream.Write(bytes);
    }
}
