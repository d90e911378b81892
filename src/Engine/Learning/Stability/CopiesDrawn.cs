namespace CausalDiscovery.Learning;

/// <summary>
/// How often one distinct row is drawn: binomial with replacement, hypergeometric without. The time grows with the square root of
/// the counts, and only plain arithmetic is used, so every machine draws the same.
/// </summary>
internal readonly struct CopiesDrawn(double copies, double others, double draws, bool replace)
{
    private const double Negligible = 1e-17;

    /// <summary>Of <paramref name="draws"/> draws from <paramref name="rows"/> rows, how many hit the row's copies.</summary>
    public static int Of(int copies, int rows, int draws, bool replace, SeededRandom random)
    {
        if (copies == rows)
        {
            return draws;
        }

        if (copies == 1 && !replace)
        {
            return random.Next(rows) < draws ? 1 : 0;
        }

        long mode = replace ? (draws + 1L) * copies / rows : (draws + 1L) * (copies + 1L) / (rows + 2L);
        var law = new CopiesDrawn(copies, rows - copies, draws, replace);
        return law.Walk((int)mode, random.NextDouble() * law.Walk((int)mode, double.PositiveInfinity).Mass).Count;
    }

    // Adds up the chances, relative to the mode's, upwards from it and then downwards, until they pass the target.
    private (int Count, double Mass) Walk(int mode, double target)
    {
        (int count, double mass) = (mode, 1);
        for (double chance = 1; mass <= target && (chance *= Ratio(count)) > Negligible; count++)
        {
            mass += chance;
        }

        if (mass > target)
        {
            return (count, mass);
        }

        count = mode;
        for (double chance = 1; mass <= target && count > 0 && (chance /= Ratio(count - 1)) > Negligible; count--)
        {
            mass += chance;
        }

        return (count, mass);
    }

    // P(count + 1) / P(count). It is 0 at the highest count, and infinite below the lowest.
    private double Ratio(double count) =>
        (draws - count) / (count + 1) * (replace ? copies / others : (copies - count) / (others - draws + count + 1));
}
