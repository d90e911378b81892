using System.Text;

namespace CausalDiscovery.Formats;

/// <summary>
/// Writes a file beside its place and then moves it there, so that nobody finds half of it.
/// Where a new file could not be all that the old one is (its owner, its other names, a pipe), the old one is written into.
/// </summary>
internal static class WholeFile
{
    private const int MostLinks = 40;

    // EBUSY: the file is a mount point, as one that is handed to a container is.
    private const int MountedFileError = 16;

    public static CausalDiscoveryException Exists(string path) =>
        new("FileExists", FaultKind.AlreadyExists, $"The file '{path}' exists. Use another path, or {GraphFileRemedies.AllowReplacing} to replace it.");

    /// <summary>Whether the path names one of Windows' devices or pipes, which lie in no folder.</summary>
    public static bool IsWindowsDevice(string fullPath) => OperatingSystem.IsWindows()
        && fullPath.StartsWith(@"\\.\", StringComparison.Ordinal)
        && !fullPath.Contains(@":\", StringComparison.Ordinal);

    /// <summary>Whether writing to the path would take the place of a file's contents.</summary>
    public static bool WouldReplace(string path) => !IsStream(path) && FinalTarget(path).Exists;

    /// <summary>A named pipe makes this wait until it has a reader.</summary>
    public static void Write(string path, string text, bool overwrite, CancellationToken cancellation = default)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            BusyFile.Retry(path, () => WriteOnce(path, bytes, overwrite, cancellation), cancellation);
        }
        catch (UnauthorizedAccessException error)
        {
            string reason = IsMarkedReadOnly(FinalTarget(path)) ? "is read-only" : "may not be written";
            throw new UnauthorizedAccessException($"The file '{path}' {reason}.", error);
        }
    }

    private static void WriteOnce(string path, byte[] bytes, bool overwrite, CancellationToken cancellation)
    {
        if (IsStream(path))
        {
            InPlace.Append(path, bytes, cancellation);
            return;
        }

        FileInfo target = FinalTarget(path);
        if (target.Exists && !overwrite)
        {
            throw Exists(path);
        }

        if (IsMarkedReadOnly(target))
        {
            throw new UnauthorizedAccessException();
        }

        if (!CanMoveInto(path, target) || !TryMoveInto(target, path, bytes, overwrite))
        {
            InPlace.Overwrite(path, bytes, overwrite, cancellation);
        }
    }

    // /dev/stdout and its like may lead to an ordinary file, but one that is open and must stay the same file.
    private static bool IsStream(string path) =>
        IsWindowsDevice(Path.GetFullPath(path))
        || LinkChain(path).Any(file => file.DirectoryName is "/dev" or "/dev/fd" or "/proc/self/fd")
        || LinuxFile.Of(path) is { IsPipeOrDevice: true };

    // On Unix, .NET also calls a file read-only that only its owner may write, though root may too.
    private static bool IsMarkedReadOnly(FileInfo file)
    {
        const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        return file.Exists && (OperatingSystem.IsWindows() ? file.IsReadOnly : (file.UnixFileMode & AnyWrite) == 0);
    }

    private static FileInfo FinalTarget(string path) => LinkChain(path).Last();

    private static IEnumerable<FileInfo> LinkChain(string path)
    {
        var file = new FileInfo(path);
        yield return file;
        for (int links = 0; links < MostLinks && file.LinkTarget is { } next; links++)
        {
            file = new(Path.Combine(file.DirectoryName!, next));
            yield return file;
        }
    }

    private static bool CanMoveInto(string path, FileInfo target)
    {
        if (!target.Exists)
        {
            // Only the system knows for sure where a link to nothing leads.
            return target.FullName == Path.GetFullPath(path);
        }

        // A move would get round the file's permissions. Opening it lets the system decide.
        if (target.IsReadOnly && !Environment.IsPrivilegedProcess)
        {
            return false;
        }

        // .NET follows a link's ".." by name, which leads elsewhere in a folder that is itself a link.
        return OperatingSystem.IsWindows() || (LinuxFile.Of(path) is { NameCount: 1 } file && file == LinuxFile.Of(target.FullName));
    }

    /// <summary>False if the target exists and must be written in place after all.</summary>
    private static bool TryMoveInto(FileInfo target, string path, byte[] bytes, bool overwrite)
    {
        string draft = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            if (!TryWriteDraft(draft, bytes, target))
            {
                return false;
            }

            if (target.Exists && OperatingSystem.IsWindows())
            {
                // Unlike a move, this keeps the access list and the attributes.
                File.Replace(draft, target.FullName, destinationBackupFileName: null);
            }
            else
            {
                File.Move(draft, target.FullName, overwrite);
            }

            return true;
        }
        catch (Exception error) when (target.Exists && error is UnauthorizedAccessException or IOException { HResult: MountedFileError })
        {
            // The file may be open to writing though its folder is not.
            return false;
        }
        catch (IOException error) when (!BusyFile.IsCause(error))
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

    private static bool TryWriteDraft(string draft, byte[] bytes, FileInfo target)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Read };
        if (target.Exists && !OperatingSystem.IsWindows())
        {
            // Nobody else may open it before it has the old file's permissions.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var stream = new FileStream(draft, options);
        if (target.Exists && !Ownership.TryCopy(target, stream))
        {
            return false;
        }

        stream.Write(bytes);
        return true;
    }
}
