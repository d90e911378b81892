namespace CausalDiscovery.Data;

/// <summary>Reads the column of counts of a tallied table.</summary>
internal static class RowCounts
{
    public static long Parse(string text, string column, char? decimalSeparator, TableSource source, long place)
    {
        bool isNumber = NumberText.TryParse(text, out double count, out NumberShape shape);
        if (isNumber)
        {
            // 1.000 may be one or a thousand, and so may 1,000 where commas are decimal marks.
            bool unsure = (shape & NumberShape.UnsurePoint) != 0 || ((shape & NumberShape.UnsureComma) != 0 && source.FavoursDecimalComma);
            count = NumberText.Settle(count, shape, NumberText.ThousandsFor(decimalSeparator ?? '.'));
            if (unsure && decimalSeparator is null)
            {
                throw TableFaults.Data("InvalidCount", $"{source.At(place)} has the count '{text}', which may be a fraction or thousands. "
                    + $"Counts must be whole numbers; say which mark is decimal with {ImportSettings.DecimalSeparator}.");
            }

            if (count >= 0 && count == Math.Floor(count))
            {
                return (long)Math.Min(count, TableLimits.Rows + 1.0);
            }
        }

        Message weights = isNumber && count > 0 ? Message.Of($" Survey weights are not counts: name such a column in {ImportSettings.ExcludeColumn} instead.") : "";
        throw TableFaults.Data("InvalidCount", $"{source.At(place)} has {TableFaults.Show(text)} in the count column '{column}'. Counts must be whole numbers from 0 up.{weights}");
    }
}
