using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>A column's number in each stored row, exactly as it was read, in the least room that is cheap to find. NaN means none.</summary>
internal abstract class ColumnNumbers
{
    /// <summary>Stands in <see cref="Digits"/> for a row without a number.</summary>
    public const int NoDigits = int.MinValue;

    public abstract int Length { get; }

    /// <summary>Each row's number times one power of ten, where they are kept so. Otherwise it is empty.</summary>
    public virtual ReadOnlySpan<int> Digits => [];

    public abstract double this[int row] { get; }

    /// <summary>A copy of the numbers: four bytes a row if they are decimals of about nine digits at most, else eight.</summary>
    public static ColumnNumbers Of(ReadOnlySpan<double> numbers) => Scaled.TryPack(numbers) ?? (ColumnNumbers)new Plain(numbers.ToArray());

    /// <summary>The array itself, which must not change afterwards.</summary>
    public static ColumnNumbers Over(double[] numbers) => new Plain(numbers);

    /// <summary>Numbers that repeat, as each row's position in a list of values. It takes over both.</summary>
    public static ColumnNumbers Of(ColumnCodes positions, double[] values) => new Listed(positions, values);

    public abstract ColumnNumbers Select(ReadOnlySpan<int> rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ToArray()
    {
        var numbers = new double[Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = this[row];
        }

        return numbers;
    }

    private sealed class Plain(double[] numbers) : ColumnNumbers
    {
        public override int Length => numbers.Length;

        public override double this[int row] => numbers[row];

        public override ColumnNumbers Select(ReadOnlySpan<int> rows) => new Plain(StoredRows.Pick(numbers, rows));
    }

    private sealed class Listed(ColumnCodes positions, double[] values) : ColumnNumbers
    {
        public override int Length => positions.Length;

        public override double this[int row] => values[positions[row]];

        public override ColumnNumbers Select(ReadOnlySpan<int> rows) => new Listed(positions.Select(rows), values);
    }

    // Whole numbers over a power of ten.
    private sealed class Scaled(int[] digits, double scale) : ColumnNumbers
    {
        private const double LargestScale = 1e9;

        public override int Length => digits.Length;

        public override ReadOnlySpan<int> Digits => digits;

        public override double this[int row] => digits[row] == NoDigits ? double.NaN : digits[row] / scale;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Scaled? TryPack(ReadOnlySpan<double> numbers)
        {
            double scale = 1;
            double largest = 0;
            foreach (double number in numbers)
            {
                if (double.IsNaN(number))
                {
                    continue;
                }

                while (scale <= LargestScale && Math.Round(number * scale) / scale != number)
                {
                    scale *= 10;
                }

                largest = Math.Max(largest, Math.Abs(number));
                if (scale > LargestScale || largest * scale >= int.MaxValue)
                {
                    return null;
                }
            }

            int[] digits = GC.AllocateUninitializedArray<int>(numbers.Length);
            for (int row = 0; row < digits.Length; row++)
            {
                digits[row] = double.IsNaN(numbers[row]) ? NoDigits : (int)Math.Round(numbers[row] * scale);
            }

            return new(digits, scale);
        }

        public override ColumnNumbers Select(ReadOnlySpan<int> rows) => new Scaled(StoredRows.Pick(digits, rows), scale);
    }
}
