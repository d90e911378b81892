namespace CausalDiscovery.Data;

/// <summary>One variable of a table that is becoming a series.</summary>
/// <param name="Source">The column that its values come from.</param>
/// <param name="Rows">The stored rows that belong to it, for each unit in order of time.</param>
/// <param name="Values">For each stored row its number, or its level's position in the source, or NaN.</param>
internal sealed record Track(string Name, CategoricalColumn Source, int[][] Rows, double[] Values, bool IsNumber)
{
    // A counter is reset in few of its steps, and then falls to less than this share of what it was.
    private const double ResetDepth = 0.5;
    private const int RisesPerReset = 30;
    private const int FewestRises = 10;

    /// <summary>A column of a wide table.</summary>
    public static Track Of(CategoricalColumn column, int[][] rows)
    {
        double[]? numbers = SeriesColumns.NumbersOf(column);
        return new(column.Name, column, rows, numbers ?? SeriesColumns.Positions(column), IsNumber: numbers is not null);
    }

    /// <summary>The variables of a long table. Each is a number if most of its values are.</summary>
    public static IEnumerable<Track> OfLongTable(RowGroups names, CategoricalColumn values, int[][] streams)
    {
        double[] positions = SeriesColumns.Positions(values);
        double[] byCode = [.. values.Levels.Select(level => NumberText.TryParse(level, out double number, out _) ? number : double.NaN), double.NaN];
        double[] numbers = SeriesColumns.NumbersOf(values) ?? [.. Enumerable.Range(0, positions.Length).Select(row => byCode[values.Codes[row]])];
        foreach (IGrouping<int, int[]> own in streams.GroupBy(rows => names.Of[rows[0]]).OrderBy(own => own.Key))
        {
            int[] filled = [.. own.SelectMany(rows => rows).Where(row => !double.IsNaN(positions[row]))];
            bool isNumber = 2 * filled.Count(row => !double.IsNaN(numbers[row])) > filled.Length;
            yield return new(names.Labels[own.Key], values, [.. own], isNumber ? numbers : positions, isNumber);
        }
    }

    /// <summary>Whether it only rises, but for a rare fall to near nothing.</summary>
    public bool LooksLikeCounter(long[] ticks)
    {
        int rises = 0;
        int resets = 0;
        foreach ((_, Reading before, Reading after) in IsNumber ? Moves(ticks) : [])
        {
            bool falls = after.Value < before.Value;
            if (after.Value < 0 || (falls && after.Value >= ResetDepth * before.Value))
            {
                return false;
            }

            rises += after.Value > before.Value ? 1 : 0;
            resets += falls ? 1 : 0;
        }

        return rises >= FewestRises && resets * RisesPerReset <= rises;
    }

    /// <summary>Whether no one rise is that of nearly every step.</summary>
    public bool RisesUnevenly(long[] ticks)
    {
        const double NearlyAll = 0.9;
        double[] rises = [.. Moves(ticks).Select(move => move.After.Value - move.Before.Value)];
        return rises.GroupBy(rise => rise).All(same => same.Count() < NearlyAll * rises.Length);
    }

    /// <summary>Its rise in each second since the reading before. After a reset or a gap, that is unknown.</summary>
    public Track AsRate(long[] ticks, long longestDistance)
    {
        var rates = new double[Values.Length];
        Array.Fill(rates, double.NaN);
        foreach ((int row, Reading before, Reading after) in Moves(ticks))
        {
            long distance = after.Ticks - before.Ticks;
            bool isKnown = after.Value >= before.Value && distance <= longestDistance;
            rates[row] = isKnown ? (after.Value - before.Value) * TimeSpan.TicksPerSecond / distance : double.NaN;
        }

        return this with { Values = rates };
    }

    // From each time to the next. Of several values at one time the greatest counts, so that the order of the rows does not.
    private IEnumerable<(int Row, Reading Before, Reading After)> Moves(long[] ticks)
    {
        foreach (int[] rows in Rows)
        {
            Reading? before = null;
            for (int i = 0; i < rows.Length;)
            {
                var now = new Reading(ticks[rows[i]], double.NaN);
                for (; i < rows.Length && ticks[rows[i]] == now.Ticks; i++)
                {
                    now = now with { Value = double.MaxNumber(now.Value, Values[rows[i]]) };
                }

                if (double.IsNaN(now.Value))
                {
                    continue;
                }

                if (before is not null)
                {
                    yield return (rows[i - 1], before.Value, now);
                }

                before = now;
            }
        }
    }

    private readonly record struct Reading(long Ticks, double Value);
}
