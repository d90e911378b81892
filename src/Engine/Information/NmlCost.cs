using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>log C(n, r): the NML cost of a variable with r levels on n rows (the paper's appendix D).</summary>
internal static class NmlCost
{
    private const int LargestExact = 1000;
    private const int RememberedRows = 1 << 15;
    private const int RememberedLevels = 128;

    // Zero means not yet computed. Threads that race write the same value.
    private static readonly double[] Binary = new double[LargestExact + 1];
    private static readonly double[]?[] Remembered = new double[ushort.MaxValue + 1][];

    /// <summary>Memory for one number of levels, to pass to <see cref="LogC(int, int, double[])"/> in a loop.</summary>
    public static double[] MemoryFor(int levels) =>
        Remembered[levels] ??= new double[levels <= RememberedLevels ? RememberedRows : LargestExact];

    public static double LogC(int rows, int levels) => LogC(rows, levels, MemoryFor(levels));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogC(int rows, int levels, double[] memory)
    {
        if (rows >= memory.Length)
        {
            return Compute(rows, levels);
        }

        double known = memory[rows];
        return known != 0 ? known : memory[rows] = Compute(rows, levels);
    }

    // The recursion runs on the ratios C(n, r) / C(n, r - 1), since C itself overflows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Compute(int rows, int levels)
    {
        if (rows == 0 || levels <= 1)
        {
            return 0;
        }

        double ratio = rows <= LargestExact ? ExactBinary(rows) : SzpankowskiBinary(rows);
        double log = 0, product = ratio;
        for (int r = 3; r <= levels; r++)
        {
            ratio = 1 + (rows / ((r - 2) * ratio));
            product *= ratio;
            if (product > 1e200)
            {
                (log, product) = (log + Math.Log(product), 1);
            }
        }

        return log + Math.Log(product);
    }

    // The binomial sum equals the sum over k of n! / ((n - k)! n^k), whose terms vanish fast and need no logarithms.
    private static double ExactBinary(int rows)
    {
        if (Binary[rows] == 0)
        {
            double sum = 1, term = 1;
            for (int k = 0; k < rows && term > 1e-18; k++)
            {
                term *= (double)(rows - k) / rows;
                sum += term;
            }

            Binary[rows] = sum;
        }

        return Binary[rows];
    }

    private static double SzpankowskiBinary(double n) =>
        Math.Sqrt(n * Math.PI / 2) * Math.Exp(Math.Sqrt(8 / (9 * n * Math.PI)) + (((3 * Math.PI) - 16) / (36 * n * Math.PI)));
}
