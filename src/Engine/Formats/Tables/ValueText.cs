using System.Collections;
using System.Globalization;

namespace CausalDiscovery.Formats;

/// <summary>Writes a typed value as a cell, the same in every culture.</summary>
internal static class ValueText
{
    public const string ListSeparator = ", ";

    /// <summary>Null for a value that is absent.</summary>
    public static string? Of(object? value) => value switch
    {
        null or DBNull or double.NaN or float.NaN => null,
        string text => text,
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        DateTimeOffset time => Of(time.UtcDateTime),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),

        // A duration is a quantity, so it is given in seconds and can be binned.
        TimeSpan span => Of(span.TotalSeconds),
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        byte[] bytes => Convert.ToHexString(bytes),
        IList items => string.Join(ListSeparator, items.Cast<object?>().Select(item => item is IList ? "(list)" : Of(item))),
        _ => value.ToString(),
    };
}
