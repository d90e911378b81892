namespace CausalDiscovery.Data;

/// <summary>The errors for a column that cannot be read as the user asked.</summary>
internal static class ColumnFaults
{
    public static CausalDiscoveryException TooManyLevels(string column) =>
        TableFaults.Limit("TooManyLevels", $"Column '{column}' is past the limit for categories: {TableLimits.Levels:N0} distinct values, of {TableLimits.LevelBytes:N0} bytes in all. Group its values, bin it with {ImportSettings.Continuous}, or leave it out with {ImportSettings.ExcludeColumn}.");

    public static CausalDiscoveryException NotNumeric(string column, string value) =>
        TableFaults.Data("NotNumeric", $"Column '{column}' cannot be binned, because it holds values such as {TableFaults.Show(value)} that are not numbers. List them in {ImportSettings.MissingValue}, or take the column out of {ImportSettings.Continuous} and {ImportSettings.Cuts}.");
}
