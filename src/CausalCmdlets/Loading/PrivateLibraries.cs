using System.Reflection;
using System.Runtime.Loader;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// The load context of the module's third-party libraries, which keeps them apart from other modules' versions.
/// </summary>
/// <remarks>
/// The engine and the cmdlets stay in the default context, the only one in which scripts and Add-Type find types by name.
/// There .NET would hand them any library of the right name that is new enough. So build/PrivateReferences.ps1 makes them
/// ask for <see cref="MarkedMajorVersion"/>, which no library has, and each such request ends up here.
/// </remarks>
internal sealed class PrivateLibraries : AssemblyLoadContext
{
    private const int MarkedMajorVersion = 32000;

    private static readonly Lazy<PrivateLibraries> Instance = new(() => new());

    private static int _isRegistered;

    private readonly string _folder = FolderOf(typeof(PrivateLibraries));

    private PrivateLibraries()
        : base("CausalDiscovery")
    {
    }

    /// <summary>Lasts as long as the process, since graphs and other runspaces outlive Remove-Module.</summary>
    public static void Register()
    {
        bool isFirst = Interlocked.Exchange(ref _isRegistered, 1) == 0;
        if (isFirst)
        {
            Default.Resolving += ResolveMarked;
        }
    }

    /// <summary>Null leaves the assembly to the default context, which has .NET's own.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = Path.Combine(_folder, $"{assemblyName.Name}.dll");
        return File.Exists(file) && !IsPartOfRuntime(file) ? LoadFromAssemblyPath(file) : null;
    }

    private static Assembly? ResolveMarked(AssemblyLoadContext requester, AssemblyName name) =>
        name.Version?.Major == MarkedMajorVersion ? Instance.Value.LoadFromAssemblyName(new(name.Name!)) : null;

    // A library may bring a System assembly for the sake of .NET 8. A later .NET's own copy is precompiled, and fits the rest of it.
    private static bool IsPartOfRuntime(string file)
    {
        string name = Path.GetFileName(file);
        string runtimeCopy = Path.Combine(FolderOf(typeof(object)), name);
        return name.StartsWith("System.", StringComparison.Ordinal)
            && File.Exists(runtimeCopy)
            && AssemblyName.GetAssemblyName(runtimeCopy).Version >= AssemblyName.GetAssemblyName(file).Version;
    }

    private static string FolderOf(Type type) => Path.GetDirectoryName(type.Assembly.Location) ?? "";
}
