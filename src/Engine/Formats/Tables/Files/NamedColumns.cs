using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The columns that the user has asked for or ruled out, which a source must offer under the names given.</summary>
internal static class NamedColumns
{
    /// <summary>Every name and pattern in the options.</summary>
    public static IEnumerable<string> In(ImportOptions options)
    {
        IEnumerable<string>?[] lists =
            [options.Column, options.ExcludeColumn, options.Categorical, options.Continuous, options.Cuts?.Keys, options.Events?.Columns];
        return lists.SelectMany(list => list ?? []).Append(options.CountColumn).OfType<string>();
    }
}
