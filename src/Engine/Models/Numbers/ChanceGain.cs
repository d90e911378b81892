namespace CausalDiscovery.Models;

/// <summary>What a least-squares fit gains by chance alone.</summary>
internal static class ChanceGain
{
    /// <summary>
    /// The mean log-likelihood that some features gain from given ones that they have nothing to do with, up to a term
    /// that is the same whatever is given. On many rows it is half the product of their numbers.
    /// </summary>
    public static double Of(int rows, int given, int own)
    {
        double sum = 0;
        for (int used = given; used < given + own; used++)
        {
            // With no rows to spare the fit is perfect, and says nothing.
            double spare = rows - used - 2.0;
            sum -= spare >= 1 ? Math.Log(spare / rows) : Math.Log(Factor.Ridge / rows) * (2 - spare);
        }

        return rows * sum / 2;
    }
}
