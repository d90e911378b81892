namespace CausalDiscovery.Models;

/// <summary>The functions of a number's rank from which its effects are built, from the plainest.</summary>
internal static class Curves
{
    public const int Count = 7;

    /// <summary>The position of the curve that is high at both ends.</summary>
    public const int Bowl = 1;

    // The last two curves are 0 but in one tail, which starts at this normal score.
    private const double TailStart = 1.9;

    /// <summary>How many of the curves so many rows can support.</summary>
    public static int For(int rows) => rows switch
    {
        < 40 => 1,
        < 100 => 2,
        < 250 => 3,
        < 600 => 5,
        _ => Count,
    };

    /// <param name="share">The share of rows with a lower number, counting equal ones as half.</param>
    /// <param name="score">Its <see cref="NormalScore"/>.</param>
    public static double At(int curve, double share, double score) => curve switch
    {
        0 => score,
        Bowl => Math.Sqrt(1 + (score * score)),
        2 => Math.Cos(Math.PI * share),
        3 => Math.Cos(2 * Math.PI * share),
        4 => Math.Cos(3 * Math.PI * share),
        5 => Math.Max(0, score - TailStart),
        _ => Math.Max(0, -score - TailStart),
    };

    /// <summary>The standard normal quantile, to 0.0005, by Hastings's rational approximation.</summary>
    public static double NormalScore(double share)
    {
        double t = Math.Sqrt(-2 * Math.Log(Math.Min(share, 1 - share)));
        double distance = t - ((2.515517 + (t * (0.802853 + (t * 0.010328)))) / (1 + (t * (1.432788 + (t * (0.189269 + (t * 0.001308)))))));
        return share < 0.5 ? -distance : distance;
    }

    /// <summary>Each class's share of rows below its middle.</summary>
    public static double[] MiddleShares(IReadOnlyList<int> rows)
    {
        double total = rows.Sum();
        var shares = new double[rows.Count];
        double below = 0;
        for (int index = 0; index < shares.Length; index++)
        {
            shares[index] = (below + (rows[index] / 2.0)) / total;
            below += rows[index];
        }

        return shares;
    }
}
