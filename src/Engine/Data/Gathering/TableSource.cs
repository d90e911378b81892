namespace CausalDiscovery.Data;

/// <summary>Where a table comes from, as messages name it.</summary>
/// <param name="Name">Fit for the middle of a sentence: a path in quotes, or "the input".</param>
/// <param name="Unit">What its rows are called: "Line", "Row" or "Object".</param>
internal sealed record TableSource(string Name, string Unit)
{
    /// <summary>The source is of a kind that is written where decimals take a comma.</summary>
    public bool FavoursDecimalComma { get; init; }

    public string At(long place) => FormattableString.Invariant($"{Unit} {place} of {Name}");

    public CausalDiscoveryException NoRows() =>
        TableFaults.Data("NoRows", $"There are no rows of data in {Name}. Give a table with a row for each observation.");

    public CausalDiscoveryException TooManyColumns(int width) =>
        TableFaults.Limit("TooManyColumns", $"There are {width:N0} columns in {Name}, and the limit is {TableLimits.Columns:N0}. Each variable must be a column and each observation a row; if so, remove some columns first.");
}
