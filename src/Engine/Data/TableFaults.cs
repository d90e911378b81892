namespace CausalDiscovery.Data;

/// <summary>Makes the errors of reading a table.</summary>
internal static class TableFaults
{
    private const int LongestShown = 40;

    public static CausalDiscoveryException Data(string id, Message message, Exception? inner = null) =>
        new(id, FaultKind.InvalidData, message, inner);

    public static CausalDiscoveryException Argument(string id, Message message) =>
        new(id, FaultKind.InvalidArgument, message);

    public static CausalDiscoveryException Limit(string id, Message message) =>
        new(id, FaultKind.LimitExceeded, message);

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
