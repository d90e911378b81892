using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CausalDiscovery.Formats;

/// <summary>What Linux knows of a file and .NET does not tell. The layout is that of statx(2), which is the same on every processor.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly partial record struct LinuxFile(
    [field: FieldOffset(16)] uint NameCount,
    [field: FieldOffset(20)] uint Owner,
    [field: FieldOffset(24)] uint Group,
    [field: FieldOffset(28)] ushort Mode,
    [field: FieldOffset(32)] ulong Inode,
    [field: FieldOffset(136)] ulong Device)
{
    private const int CurrentFolder = -100;
    private const uint BasicFacts = 0x7FF;

    private const int KindBits = 0xF000;
    private const int FolderKind = 0x4000;
    private const int OrdinaryKind = 0x8000;

    public bool IsPipeOrDevice => (Mode & KindBits) is not (OrdinaryKind or FolderKind);

    /// <summary>The file that the path leads to, through any links. Null if there is none, or if this system cannot tell.</summary>
    public static LinuxFile? Of(string path)
    {
        try
        {
            return OperatingSystem.IsLinux() && Statx(CurrentFolder, path, flags: 0, BasicFacts, out LinuxFile file) == 0 ? file : null;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Whether it has permissions for further users or groups, as setfacl gives them.</summary>
    public static bool HasAccessList(string path) => GetAttribute(path, "system.posix_acl_access", value: 0, size: 0) > 0;

    /// <summary>Only root may give a file away, and others only to a group of their own.</summary>
    public bool TryGiveOwnerTo(SafeFileHandle other) => ChangeOwner(other, Owner, Group) == 0;

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, out LinuxFile file);

    [LibraryImport("libc", EntryPoint = "getxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetAttribute(string path, string name, nint value, nuint size);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int ChangeOwner(SafeFileHandle file, uint owner, uint group);
}
