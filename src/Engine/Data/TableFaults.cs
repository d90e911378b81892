using static System.FormattableString;

namespace CausalDiscovery.Data;

/// <summary>Makes the errors of reading a table, with numbers written the same in every culture.</summary>
internal static class TableFaults
{
    private const int LongestShown = 40;

    public static CausalDiscoveryException Data(string id, FormattableString message, Exception? inner = null) =>
        new(id, FaultKind.InvalidData, Invariant(message), inner);

    public static CausalDiscoveryException Argument(string id, FormattableString message) =>
        new(id, FaultKind.InvalidArgument, Invariant(message));

    public static CausalDiscoveryException Limit(string id, FormattableString message) =>
        new(id, FaultKind.LimitExceeded, Invariant(message));

    /// <summary>A value in quotes, short, and without the control characters that a terminal would act on.</summary>
    public static string Show(string value)
    {
        char[] shown = value.ToCharArray(0, Math.Min(value.Length, LongestShown));
        for (int i = 0; i < shown.Length; i++)
        {
            shown[i] = char.IsControl(shown[i]) ? ' ' : shown[i];
        }

        return $"'{new string(shown)}{(value.Length > LongestShown ? "..." : "")}'";
    }
}
