namespace CausalDiscovery.Data;

/// <summary>The import options, as messages name them.</summary>
internal static class ImportSettings
{
    public static readonly Setting Column = new(nameof(ImportOptions.Column));
    public static readonly Setting ExcludeColumn = new(nameof(ImportOptions.ExcludeColumn));
    public static readonly Setting MissingValue = new(nameof(ImportOptions.MissingValue));
    public static readonly Setting MissingAsLevel = new(nameof(ImportOptions.MissingAsLevel));
    public static readonly Setting CaseSensitive = new(nameof(ImportOptions.CaseSensitive));
    public static readonly Setting Categorical = new(nameof(ImportOptions.Categorical));
    public static readonly Setting Continuous = new(nameof(ImportOptions.Continuous));
    public static readonly Setting Bins = new(nameof(ImportOptions.Bins));
    public static readonly Setting Discretization = new(nameof(ImportOptions.Discretization));
    public static readonly Setting Cuts = new(nameof(ImportOptions.Cuts));
    public static readonly Setting CountColumn = new(nameof(ImportOptions.CountColumn));
    public static readonly Setting DecimalSeparator = new(nameof(ImportOptions.DecimalSeparator));
    public static readonly Setting Header = new(nameof(ImportOptions.Header));
    public static readonly Setting SkipLines = new(nameof(ImportOptions.SkipLines));
    public static readonly Setting Delimiter = new(nameof(ImportOptions.Delimiter));
    public static readonly Setting Encoding = new(nameof(ImportOptions.Encoding));
    public static readonly Setting HasHeader = new(nameof(ImportOptions.HasHeader), "true");
    public static readonly Setting NoHeader = new(nameof(ImportOptions.HasHeader), "false");
    public static readonly Setting IgnoreCase = CaseSensitive with { Value = "false" };
    public static readonly Setting QuantileBins = Discretization with { Value = nameof(Data.Discretization.Quantile) };
    public static readonly Setting ExampleCuts = Cuts with { Value = "{ [\"Age\"] = [17, 64] }" };
}
