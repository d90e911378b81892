using System.Globalization;

namespace CausalDiscovery.Data;

/// <summary>Finds the numbers that instruments and surveys write for no value, such as -999. They are pointed out, never changed.</summary>
internal static class Sentinels
{
    private const int MostAtAnEnd = 3;
    private const int FewestRepeats = 3;
    private const int SmallestCode = 7;
    private const int FewestRowsForRareCode = 20;

    // The ends of integer types, and what failed thermometers report.
    private static readonly double[] Customary =
        [-1, -127, -128, 255, -273.15, 32_767, -32_767, -32_768, 65_535, int.MaxValue, int.MinValue, -int.MaxValue, uint.MaxValue];

    /// <summary>The values at either end of the column that stand apart from the rest, in rising order.</summary>
    public static List<double> Find(ColumnProfile profile)
    {
        bool areSmallCodes = profile.Raw.Numbers is null && profile.Numbers.Count <= ColumnTyper.MostCodes
            && profile.Numbers.TrueForAll(spelling => spelling.Number is >= 0 and < SmallestCode);
        return areSmallCodes ? [] : Find(profile.Distribution);
    }

    private static List<double> Find(NumberDistribution numbers)
    {
        // The core is what is left without the ends that look like codes.
        int low = 0;
        int high = numbers.Distinct - 1;
        while (low < MostAtAnEnd && high - low > 1 && LooksLikeCode(numbers[low]) && numbers[low] < 0)
        {
            low++;
        }

        while (numbers.Distinct - high <= MostAtAnEnd && high - low > 1 && LooksLikeCode(numbers[high]))
        {
            high--;
        }

        var found = new List<double>();
        for (int rank = 0; rank < low; rank++)
        {
            AddIf(StandsApart(numbers, rank, low, high), rank);
        }

        AddIf(low == 0 && IsDistantSpike(numbers, low, low + 1, high), low);
        AddIf(high == numbers.Distinct - 1 && IsDistantSpike(numbers, high, low, high - 1), high);
        for (int rank = high + 1; rank < numbers.Distinct; rank++)
        {
            AddIf(StandsApart(numbers, rank, low, high), rank);
        }

        return found;

        void AddIf(bool isSentinel, int rank)
        {
            if (isSentinel)
            {
                found.Add(numbers[rank]);
            }
        }
    }

    // As 9, -99, 999.9, 998, 8888 and 1e30.
    private static bool LooksLikeCode(double number)
    {
        double size = Math.Abs(number);
        if (size >= 1e18 || Array.IndexOf(Customary, number) >= 0)
        {
            return true;
        }

        string digits = size.ToString("0.######", CultureInfo.InvariantCulture).Replace(".", "", StringComparison.Ordinal);
        bool isRun = digits[0] >= '6' && !digits.AsSpan().ContainsAnyExcept(digits[0]);
        bool isNearNines = digits.Length > 1 && !digits.AsSpan()[..^1].ContainsAnyExcept('9') && digits[^1] >= '6';
        return size >= SmallestCode && (isRun || isNearNines);
    }

    private static bool StandsApart(NumberDistribution numbers, int rank, int low, int high)
    {
        double value = numbers[rank];
        int nearest = rank < low ? low : high;
        double gap = Math.Abs(value - numbers[nearest]);
        double range = numbers[high] - numbers[low];
        double step = range / (high - low);
        int rows = RowsOf(numbers, rank);
        if (rows < FewestRepeats)
        {
            return Math.Abs(value) >= 99 && gap > 3 * range && numbers.Total >= FewestRowsForRareCode;
        }

        bool isSpike = high - low > ColumnTyper.MostCodes && rows >= 3 * RowsOf(numbers, nearest);
        bool isOnlyNegative = value < 0 && numbers[low] >= 0;
        bool isFar = gap >= range && gap > 3 * step;
        return isFar || (isOnlyNegative && (value <= -SmallestCode || isSpike)) || (isSpike && gap > 0.1 * range && gap > 20 * step);
    }

    // Any value is suspect that many rows share, far from a spread of others.
    private static bool IsDistantSpike(NumberDistribution numbers, int rank, int low, int high)
    {
        if (high - low <= ColumnTyper.MostCodes)
        {
            return false;
        }

        double gap = Math.Abs(numbers[rank] - numbers[rank < low ? low : high]);
        return RowsOf(numbers, rank) >= Math.Max(FewestRepeats, 0.005 * numbers.Total) && gap > 5 * (numbers[high] - numbers[low]);
    }

    private static int RowsOf(NumberDistribution numbers, int rank) => numbers.Below(rank + 1) - numbers.Below(rank);
}
