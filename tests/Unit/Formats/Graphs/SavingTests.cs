using System.Diagnostics;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

/// <summary>What becomes of the file that a graph is written to. The system's own tools make and inspect the files.</summary>
public sealed class SavingTests : IDisposable
{
    private static readonly string Text = GraphFile.ToText(GraphFiles.Fixture, GraphFormat.Tetrad);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_write_that_is_refused_or_stopped_leaves_the_old_file_and_no_other()
    {
        string path = Path.Combine(_folder.FullName, "graph.svg");
        File.WriteAllText(path, "old");
        Assert.Equal("FileExists", Assert.Throws<CausalDiscoveryException>(() => GraphFile.Write(GraphFiles.Fixture, path, overwrite: false)).Id);
        Assert.ThrowsAny<OperationCanceledException>(() => GraphFile.Write(GraphFiles.Fixture, path, context: new() { Cancellation = new(canceled: true) }));
        Assert.True(Record.Exception(() => GraphFile.Write(GraphFiles.Fixture, _folder.CreateSubdirectory("taken.txt").FullName)) is IOException or UnauthorizedAccessException);
        Assert.Equal("old", File.ReadAllText(Assert.Single(_folder.GetFiles()).FullName));
    }

    [Fact]
    public void A_replaced_file_keeps_its_permissions_and_its_links()
    {
        if (!OperatingSystem.IsWindows())
        {
            (string path, string link) = (Path.Combine(_folder.FullName, "graph.txt"), Path.Combine(_folder.FullName, "latest.txt"));
            File.WriteAllText(path, "old");
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            File.CreateSymbolicLink(link, "graph.txt");
            GraphFile.Write(GraphFiles.Fixture, link);
            Assert.Equal(GraphFiles.Fixture.Text(), GraphFile.Read(path).Text());
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        }
    }

    [LinuxFact]
    public void A_replaced_file_keeps_its_owner_and_a_reader_keeps_the_old_text()
    {
        // Root can give a file to anybody, others only to one of their groups.
        Shell("echo old > g.txt; chown 1234:4321 g.txt || chgrp $(id -G | sed 's/.* //') g.txt; chmod 640 g.txt");
        string before = Shell("stat -c '%u %g %a' g.txt");
        using var reader = new StreamReader(PathOf("g.txt"));
        Save("g.txt");
        Assert.Equal(before + Text, Shell("stat -c '%u %g %a' g.txt; cat g.txt"));
        Assert.Equal("old\n", reader.ReadToEnd());
    }

    [Fact]
    public void A_read_only_file_is_refused()
    {
        File.WriteAllText(PathOf("g.txt"), "old");
        var file = new FileInfo(PathOf("g.txt")) { IsReadOnly = true };
        Assert.Contains("is read-only", Assert.Throws<UnauthorizedAccessException>(() => Save("g.txt")).Message, StringComparison.Ordinal);
        file.IsReadOnly = false;
    }

    [LinuxFact]
    public void A_file_with_two_names_is_new_under_both_whether_it_grows_or_shrinks()
    {
        foreach (int lines in new[] { 1, 500 })
        {
            Shell($"seq {lines} > g.txt; ln -f g.txt other.txt");
            Save("g.txt");
            Assert.Equal(Text, Shell("cat other.txt"));
        }
    }

    [LinuxFact]
    public void A_link_is_followed_as_the_system_follows_it()
    {
        Shell("mkdir -p a/b; ln -s a/b short; echo old > a/g.txt; echo other > g.txt; ln -s ../g.txt a/b/up.txt; ln -s new.txt dangling.txt");
        Save("short/up.txt");
        Save("dangling.txt");
        Assert.Equal($"{Text}other\n{Text}", Shell("cat a/g.txt g.txt new.txt"));
    }

    [LinuxFact]
    public async Task A_pipe_or_device_is_written_into()
    {
        Shell("mkfifo pipe.txt; ln -s /dev/null null.txt");
        Task<string> read = Task.Run(() => Shell("timeout 20 cat pipe.txt"));
        Save("pipe.txt");
        Save("null.txt");
        Assert.Equal(Text, await read);
        Assert.Equal("pc", Shell("stat -L -c %A pipe.txt null.txt | cut -c1 | tr -d '\\n'"));
    }

    [Fact]
    public void A_file_that_stays_open_elsewhere_is_left_whole_and_the_error_says_to_close_it()
    {
        File.WriteAllText(PathOf("g.txt"), "old");
        if (OperatingSystem.IsLinux())
        {
            // There only a file that is written in place can be in the way.
            Shell("ln g.txt other.txt");
        }

        using (File.Open(PathOf("g.txt"), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Assert.Contains("Close it", Assert.Throws<IOException>(() => Save("g.txt")).Message, StringComparison.Ordinal);
        }

        Assert.Equal("old", File.ReadAllText(PathOf("g.txt")));
    }

    [Theory]
    [InlineData(0x80070020, 3)]
    [InlineData(0x80070070, 1)]
    public void A_sharing_violation_is_tried_again_and_a_full_disk_is_not(uint code, int expected)
    {
        int attempts = 0;
        Record.Exception(() => BusyFile.Retry("g.txt", FailTwice, CancellationToken.None));
        Assert.Equal(expected, attempts);

        void FailTwice()
        {
            attempts++;
            if (attempts <= 2)
            {
                throw new IOException("", unchecked((int)code));
            }
        }
    }

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private void Save(string name) => GraphFile.Write(GraphFiles.Fixture, PathOf(name));

    private string Shell(string command)
    {
        var start = new ProcessStartInfo("sh", ["-c", command]) { WorkingDirectory = _folder.FullName, RedirectStandardOutput = true };
        using Process shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd();
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
    }
}
