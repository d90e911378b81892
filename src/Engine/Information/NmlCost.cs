using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>log C(n, r): the NML cost of a variable with r levels on n rows (the paper's appendix D).</summary>
internal sealed class NmlCost : CellCost
{
    private const int LargestExact = 1000;

    private static readonly double[] Binary = new double[LargestExact + 1];
    private static readonly NmlCost?[] ByLevels = new NmlCost[ushort.MaxValue + 1];

    // A table may have thousands of different level counts, so only the common ones remember much.
    private NmlCost(int levels)
        : base(levels, remembered: levels <= 128 ? 1 << 15 : LargestExact)
    {
    }

    public static NmlCost For(int levels) => ByLevels[levels] ??= new(levels);

    // The recursion runs on the ratios C(n, r) / C(n, r - 1), since C itself overflows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Compute(int rows)
    {
        if (rows == 0 || Levels <= 1)
        {
            return 0;
        }

        double ratio = rows <= LargestExact ? ExactBinary(rows) : SzpankowskiBinary(rows);
        double log = 0, product = ratio;
        for (int r = 3; r <= Levels; r++)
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
