using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>log C(n, r): the NML cost of a variable with r levels on n rows (the paper's equation 27, in appendix D).</summary>
internal sealed class NmlCost : CellCost
{
    private const int LargestExact = 1000;

    // A product past this goes into the logarithm before it can overflow.
    private const double LargestProduct = 1e200;

    // A term below this no longer changes a sum of 1 or more.
    private const double NegligibleTerm = 1e-18;

    private static readonly double[] Binary = new double[LargestExact + 1];
    private static readonly NmlCost?[] ByLevels = new NmlCost[ushort.MaxValue + 1];

    // A table may have thousands of different level counts, so only the common ones remember much.
    private NmlCost(int levels)
        : base(levels, remembered: levels <= 128 ? 1 << 15 : LargestExact)
    {
    }

    public static NmlCost For(int levels) => ByLevels[levels] ??= new(levels);

    // C itself overflows, so the recursion of equation 28 runs on the ratios D(n, r) = C(n, r) / C(n, r - 1).
    // Equation 29 gives each ratio from the last, and by equation 30 log C is the logarithm of their product.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Compute(int rows)
    {
        if (rows == 0 || Levels <= 1)
        {
            return 0;
        }

        double ratio = rows <= LargestExact ? ExactBinary(rows) : SzpankowskiBinary(rows);
        double product = ratio;
        double log = 0;
        for (int r = 3; r <= Levels; r++)
        {
            ratio = 1 + (rows / ((r - 2) * ratio));
            product *= ratio;
            if (product > LargestProduct)
            {
                log += Math.Log(product);
                product = 1;
            }
        }

        return log + Math.Log(product);
    }

    // C(n, 2) by equation 31. Its binomial sum equals the sum over k of n! / ((n - k)! n^k), whose terms vanish fast.
    private static double ExactBinary(int rows)
    {
        if (Binary[rows] == 0)
        {
            double sum = 1;
            double term = 1;
            for (int k = 0; k < rows && term > NegligibleTerm; k++)
            {
                term *= (double)(rows - k) / rows;
                sum += term;
            }

            Binary[rows] = sum;
        }

        return Binary[rows];
    }

    // C(n, 2) by Szpankowski's approximation, equation 33.
    private static double SzpankowskiBinary(double n)
    {
        double correction = Math.Sqrt(8 / (9 * n * Math.PI)) + (((3 * Math.PI) - 16) / (36 * n * Math.PI));
        return Math.Sqrt(n * Math.PI / 2) * Math.Exp(correction);
    }
}
