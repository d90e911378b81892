namespace CausalDiscovery.Data;

/// <summary>Settles whether 1,234 and 1.234 are fractions or thousands: by the user's word, else by the column's other numbers, else by the table's.</summary>
/// <param name="Given">The decimal mark that the user named.</param>
/// <param name="TableShapes">Every shape that a number of the table has.</param>
/// <param name="FavourComma">The source is of a kind that is written where decimals take a comma.</param>
internal sealed record DecimalMarks(char? Given, NumberShape TableShapes, bool FavourComma)
{
    private const NumberShape Sure = NumberShape.DecimalPoint | NumberShape.DecimalComma;

    /// <summary>The unsure shape that means thousands in a column. It is guessed only where nothing tells and the choice changes how numbers compare.</summary>
    public NumberShape ThousandsIn(NumberShape shapes, bool hasPlainNumbers, out bool guessed)
    {
        if ((Given ?? Shown(shapes) ?? ((shapes & Sure) == 0 ? Shown(TableShapes) : null)) is { } mark)
        {
            guessed = false;
            return NumberText.ThousandsFor(mark);
        }

        bool point = (shapes & NumberShape.UnsurePoint) != 0, comma = (shapes & NumberShape.UnsureComma) != 0;
        guessed = (hasPlainNumbers || (point && comma)) && (comma || FavourComma);

        // A column with both marks as decimals has no thousands.
        return (shapes & Sure) == Sure ? NumberShape.Plain : NumberText.ThousandsFor(FavourComma && comma ? ',' : '.');
    }

    private static char? Shown(NumberShape shapes) => (shapes & Sure) switch
    {
        NumberShape.DecimalPoint => '.',
        NumberShape.DecimalComma => ',',
        _ => null,
    };
}
