using System.Management.Automation;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Resolves paths through PowerShell's providers, so that ~, drives and wildcards work.</summary>
internal static class Paths
{
    /// <summary>The existing files that a path stands for. A file that has the very name wins over a wildcard reading.</summary>
    public static string[] ToRead(PSCmdlet cmdlet, string path, bool literal)
    {
        string full = Resolve(cmdlet, path);
        if (File.Exists(full))
        {
            return [full];
        }

        if (Directory.Exists(full))
        {
            throw IsFolder(full);
        }

        string[] matches = !literal && WildcardPattern.ContainsWildcardCharacters(path) ? Expand(cmdlet, path) : [];
        return matches.Length > 0
            ? matches
            : throw new CausalDiscoveryException("FileNotFound", FaultKind.NotFound, $"There is no file '{full}'. Check the name and the current folder.");
    }

    /// <summary>The full path of a file to write, in a folder that exists.</summary>
    public static string ToWrite(PSCmdlet cmdlet, string path)
    {
        string full = Resolve(cmdlet, path);
        if (WholeFile.IsWindowsDevice(full))
        {
            return full;
        }

        if (Directory.Exists(full))
        {
            throw IsFolder(full);
        }

        string? folder = Path.GetDirectoryName(full);
        return Directory.Exists(folder)
            ? full
            : throw new CausalDiscoveryException("FolderNotFound", FaultKind.NotFound, $"There is no folder '{folder}'. Create it, or use another path.");
    }

    private static string Resolve(PSCmdlet cmdlet, string path)
    {
        try
        {
            string full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? full
                : throw new CausalDiscoveryException("NotAFilePath", FaultKind.InvalidArgument, $"'{path}' is in the {provider.Name} provider. Give the path of a file.");
        }
        catch (SessionStateException error)
        {
            throw new CausalDiscoveryException("FileNotFound", FaultKind.NotFound, $"The path '{path}' leads nowhere. {error.Message} Check the path.", error);
        }
    }

    private static string[] Expand(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    private static CausalDiscoveryException IsFolder(string full) =>
        new("PathIsFolder", FaultKind.InvalidArgument, $"'{full}' is a folder. Give the path of a file.");
}
