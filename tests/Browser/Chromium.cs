using CausalDiscovery.Formats;
using PuppeteerSharp;

namespace CausalDiscovery.BrowserTests;

/// <summary>One headless browser for all tests, and a scratch folder for their files.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] OfflineFlags = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("report-tests-");
    private IBrowser? _browser;

    /// <summary>The build sets it to the browser that it found.</summary>
    public static string? Program => Environment.GetEnvironmentVariable("CHROME_BIN") is { Length: > 0 } path ? path : null;

    public async Task InitializeAsync()
    {
        if (Program is not null)
        {
            // Chromium does not start as root with its sandbox on.
            bool isRoot = !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess;
            _browser = await Puppeteer.LaunchAsync(new()
            {
                ExecutablePath = Program,
                Args = isRoot ? [.. OfflineFlags, "--no-sandbox"] : OfflineFlags,
                DefaultViewport = new() { Width = 1360, Height = 850 },
                Timeout = 120_000,
            });
        }
    }

    public async Task DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? default);
        _folder.Delete(recursive: true);
    }

    internal string NewPath(string extension) => Path.Combine(_folder.FullName, Path.GetRandomFileName() + extension);

    internal async Task<ReportPage> Open(CausalGraph graph, string extension = ".html", string? title = null)
    {
        string path = NewPath(extension);
        await File.WriteAllTextAsync(path, GraphFile.ToText(graph, GraphFile.FormatOf(path), title, RunContext.Default));
        return await ReportPage.Open(await _browser!.NewPageAsync(), new(path));
    }
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Program is null ? "There is no browser: CHROME_BIN is not set." : null;
}
