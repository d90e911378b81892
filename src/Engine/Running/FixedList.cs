using System.Collections.ObjectModel;
using System.Globalization;

namespace CausalDiscovery;

/// <summary>
/// A list in a result. An array could be changed, and PowerShell cannot index the list that a collection expression makes.
/// Its text is its items, since that is what Export-Csv writes.
/// </summary>
internal sealed class FixedList<T>(IList<T> items) : ReadOnlyCollection<T>(items)
{
    public static FixedList<T> None { get; } = new(Array.Empty<T>());

    public override string ToString() => string.Join(", ", this.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
}

/// <summary>As <see cref="FixedList{T}"/>, for values by name.</summary>
internal sealed class FixedMap<T>(Dictionary<string, T> items) : ReadOnlyDictionary<string, T>(items)
{
    public static FixedMap<T> None { get; } = new([]);

    // In brackets, so that a spreadsheet does not take a key such as --> for the start of a formula.
    public override string ToString() => string.Join(", ", this.Select(item => FormattableString.Invariant($"[{item.Key}, {item.Value}]")));
}

internal static class FixedCopies
{
    public static FixedList<T> ToFixedList<T>(this IEnumerable<T> items) =>
        items as FixedList<T> ?? (items.ToArray() is [_, ..] copy ? new(copy) : FixedList<T>.None);

    /// <summary>A list whose items are converted only when they are asked for.</summary>
    public static FixedList<TOut> ConvertOnDemand<TIn, TOut>(this IReadOnlyList<TIn> items, Func<TIn, TOut> convert)
        where TOut : class => new(new OnDemandList<TOut>(items.Count, index => convert(items[index])));

    public static FixedMap<T> ToFixedMap<T>(this IEnumerable<KeyValuePair<string, T>> items) =>
        items as FixedMap<T> ?? (new Dictionary<string, T>(items) is { Count: > 0 } copy ? new(copy) : FixedMap<T>.None);
}
