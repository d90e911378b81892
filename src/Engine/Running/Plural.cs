namespace CausalDiscovery;

internal static class Plural
{
    /// <summary>Such as "1 edge" or "1,200 edges".</summary>
    public static string Of(int count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
