using System.Globalization;
using System.Text;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

/// <summary>A table read from a scratch file, with the warnings that it gave.</summary>
internal sealed record TestImport(CategoricalData Data, List<string> Warnings)
{
    /// <summary>The verbose messages, which tell of routine readings.</summary>
    public List<string> Remarks { get; init; } = [];

    public string[] Names => [.. Data.Columns.Select(column => column.Name)];

    /// <summary>Each row's levels joined by bars, with nothing for a missing value.</summary>
    public string[] Rows => RowsOf(Data);

    public CategoricalColumn this[string name] => Data.Columns.Single(column => column.Name == name);

    public static TestImport Of(string text, ImportOptions? options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    public static TestImport Of(byte[] bytes, ImportOptions? options = null) => WithFile(bytes, path => OfFile(path, options));

    public static TestImport OfFile(string path, ImportOptions? options = null)
    {
        var warnings = new List<string>();
        var remarks = new List<string>();
        return new(TableReader.Read(path, options, new RunContext { OnWarning = warnings.Add, OnVerbose = remarks.Add }), warnings) { Remarks = remarks };
    }

    /// <summary>A table of the given column and a second one, Other, that alternates.</summary>
    public static TestImport OfColumn<T>(string name, IEnumerable<T> cells, ImportOptions? options = null) => Of(
        $"{name}\tOther\n" + string.Concat(cells.Select((cell, row) => FormattableString.Invariant($"{cell}\t{(row % 2 == 0 ? "even" : "odd")}\n"))),
        (options ?? new()) with { HasHeader = true });

    public static T WithFile<T>(byte[] bytes, Func<string, T> use)
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        try
        {
            File.WriteAllBytes(path, bytes);
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static string[] RowsOf(CategoricalData data) =>
        [.. TableConverter.Rows(data, tallied: false).Select(row => string.Join('|', data.Columns.Select(column => TableConverter.LevelAt(column, row))))];

    public static void Fails(string id, string part, Func<object> read)
    {
        CausalDiscoveryException error = Assert.Throws<CausalDiscoveryException>(read);
        Assert.Equal(id, error.Id);
        Assert.Contains(part, error.Message, StringComparison.Ordinal);
    }

    public static T InCulture<T>(string culture, Func<T> work)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>The rows of each level, in the order of the levels.</summary>
    public int[] Counts(string name) =>
        [.. this[name].Levels.Select(level => TableConverter.Rows(Data, tallied: false).Count(row => TableConverter.LevelAt(this[name], row) == level))];

    public void Warned(string part) => Assert.Contains(Warnings, warning => warning.Contains(part, StringComparison.Ordinal));

    /// <summary>It was said as a matter of routine, and not as a warning.</summary>
    public void Remarked(string part)
    {
        Assert.Contains(Remarks, remark => remark.Contains(part, StringComparison.Ordinal));
        Assert.DoesNotContain(Warnings, warning => warning.Contains(part, StringComparison.Ordinal));
    }
}
