using System.Globalization;

namespace CausalDiscovery.Cmdlets;

/// <summary>Where Show-CausalGraph puts a report. It holds names and counts from the data, so only this user may read the folder.</summary>
internal static class ReportPlace
{
    private const string FolderName = "CausalDiscovery-reports";
    private const string DownloadSetting = "XDG_DOWNLOAD_DIR=";

    /// <summary>The path for a report, in a folder that is made for it.</summary>
    public static string NewFile() => Path.Combine(NewFolderInHome() ?? Directory.CreateTempSubdirectory("CausalDiscovery-").FullName, "report.html");

    // A browser from Snap or Flatpak has a temporary folder of its own, and sees no hidden folder of the home. Both see the downloads.
    private static string? NewFolderInHome()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if (!OperatingSystem.IsLinux() || !Directory.Exists(home))
        {
            return null;
        }

        try
        {
            string downloads = DownloadFolder(home);
            string reports = Path.Combine(Directory.Exists(downloads) ? downloads : home, FolderName);
            string name = string.Create(CultureInfo.InvariantCulture, $"{DateTime.Now:yyyyMMdd-HHmmss}-{Path.GetRandomFileName()[..8]}");
            const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            return Directory.CreateDirectory(Path.Combine(reports, name), OwnerOnly).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A service account may have a home that it cannot write to.
            return null;
        }
    }

    // The desktop records the folder's name, which depends on the language, in a line such as XDG_DOWNLOAD_DIR="$HOME/Downloads".
    private static string DownloadFolder(string home)
    {
        string settings = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "user-dirs.dirs");
        string[] lines = Path.IsPathRooted(settings) && File.Exists(settings) ? File.ReadAllLines(settings) : [];
        string? line = Array.FindLast(lines, line => line.StartsWith(DownloadSetting, StringComparison.Ordinal));
        string folder = line?[DownloadSetting.Length..].Trim('"', ' ').Replace("$HOME", home, StringComparison.Ordinal) ?? "Downloads";
        return Path.Combine(home, folder);
    }
}
