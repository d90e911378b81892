using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace CausalDiscovery.Formats;

/// <summary>Who owns a file, and who may use it.</summary>
internal static class Ownership
{
    /// <summary>Readies a draft to take the original's place. False if its owner or permissions would then differ.</summary>
    public static bool TryCopy(FileInfo original, FileStream draft)
    {
        if (OperatingSystem.IsWindows())
        {
            return Equals(WindowsOwner(original), WindowsOwner(new(draft.Name)));
        }

        bool hasAccessList = LinuxFile.HasAccessList(original.FullName) || LinuxFile.HasAccessList(draft.Name);
        if (hasAccessList || LinuxFile.Of(original.FullName) is not { } file || !file.TryGiveOwnerTo(draft.SafeFileHandle))
        {
            return false;
        }

        File.SetUnixFileMode(draft.SafeFileHandle, original.UnixFileMode);
        return true;
    }

    // Null on a file system without owners.
    [SupportedOSPlatform("windows")]
    private static IdentityReference? WindowsOwner(FileInfo file)
    {
        try
        {
            return file.GetAccessControl(AccessControlSections.Owner).GetOwner(typeof(SecurityIdentifier));
        }
        catch (Exception error) when (error is NotSupportedException or InvalidOperationException)
        {
            return null;
        }
    }
}
