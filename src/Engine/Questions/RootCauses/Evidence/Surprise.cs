namespace CausalDiscovery.Incidents;

/// <summary>Evidence in nats: minus the logarithm of the chance of so large a deviation, in either direction.</summary>
internal static class Surprise
{
    /// <summary>For a normal deviate, by a bound on Mills' ratio that is exact at 0 and far out.</summary>
    public static double OfNormal(double z)
    {
        z = Math.Abs(z);
        return (z * z / 2) + Math.Log(Math.Sqrt(2 * Math.PI) * (z + Math.Sqrt((z * z) + (8 / Math.PI))) / 4);
    }

    /// <summary>For Student's t, by Wallace's (1959) approximation.</summary>
    public static double OfStudent(double t, double freedom) => OfNormal(Math.Sqrt((freedom - 0.5) * Math.Log(1 + (t * t / freedom))));

    /// <summary>For a log-likelihood ratio of one parameter, from rows of which so many count as one.</summary>
    public static double OfGain(double gain, double inflation, double freedom) => OfStudent(Math.Sqrt(2 * gain / inflation), inflation > 1 ? freedom : 1e6);
}
