using System.IO.Compression;
using System.Text;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using Parquet;
using Parquet.Serialization;

namespace CausalDiscovery.Tests;

/// <summary>Makes the bytes of the files that tables come in.</summary>
internal static class TestFiles
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(string text) => SavedFormsTests.Gzip(Utf8(text));

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files) => Zip(CompressionLevel.Fastest, files);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Bytes)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = zip.CreateEntry(name, level).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] ParquetOf<T>(IEnumerable<T> rows, int groupSize = 1000, CompressionMethod method = CompressionMethod.Snappy)
    {
        using var bytes = new MemoryStream();
        var options = new ParquetOptions { RowGroupSize = groupSize, CompressionMethod = method };
        ParquetTableReader.Await(() => ParquetSerializer.SerializeAsync(rows, bytes, options));
        return bytes.ToArray();
    }

    /// <summary>Writes the files to a scratch folder, and reads them as one table.</summary>
    public static TestImport Combine((string Name, byte[] Bytes)[] files, ImportOptions? options = null, string? sourceColumn = null)
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            string[] paths = Array.ConvertAll(files, file => Path.Combine(folder, file.Name));
            foreach ((string path, byte[] bytes) in paths.Zip(files.Select(file => file.Bytes)))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path, bytes);
            }

            var warnings = new List<string>();
            return new(TableReader.Combine(paths, options, sourceColumn, new RunContext { OnWarning = warnings.Add }), warnings);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
