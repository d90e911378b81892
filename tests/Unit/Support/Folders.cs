namespace CausalDiscovery.Tests;

internal static class Folders
{
    public static string Root { get; } = FindRoot();

    /// <summary>Networks, real tables and the peers' results. They lie beside the repository, and may be absent.</summary>
    public static string Shared { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    public static string? SkipWithoutShared => Directory.Exists(Shared) ? null : "The reference folder ../shared is absent.";

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CausalDiscovery.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Folders.SkipWithoutShared;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Folders.SkipWithoutShared;
}
