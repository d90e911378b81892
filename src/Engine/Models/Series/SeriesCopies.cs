namespace CausalDiscovery.Models;

/// <summary>Finds the numbers of a series that record one thing. Any two slow series look alike, so it is their changes that must agree.</summary>
internal static class SeriesCopies
{
    private const double LeastCorrelation = 0.998;
    private const int MostSteps = 4096;

    // Two series that are flat but for a shared spike or two are no copies.
    private const int FewestChanges = 20;

    /// <summary>The groups, each with the variable that stands for it first.</summary>
    /// <param name="mayStandFor">Whether the first variable can take the second's place.</param>
    public static List<int[]> Find(SteadySeries series, Func<int, int, bool> mayStandFor, RunContext context)
    {
        int[] rows = [.. Enumerable.Range(0, series.Before.Length).Where(row => series.Before[row] >= 0)];
        int stride = (rows.Length / MostSteps) + 1;
        int[] places = [.. rows.Where((_, index) => index % stride == 0).Select(row => series.Layout.PlaceOf[row])];
        double[]?[] changes = Array.ConvertAll(series.Variables, variable => variable.PlainCount == 1 ? Changes(variable.Features[0], places) : null);
        List<int[]> groups = [];
        for (int first = 0; first < changes.Length; first++)
        {
            context.ThrowIfCancelled();
            int[] copies = [.. Enumerable.Range(first + 1, changes.Length - first - 1).Where(other => Agree(first, other) && mayStandFor(first, other))];
            Array.ForEach(copies, copy => changes[copy] = null);
            groups.AddRange(copies.Length > 0 ? [[first, .. copies]] : []);
        }

        return groups;

        bool Agree(int one, int other) => changes[one] is { } own && changes[other] is { } others && Math.Abs(VectorMath.Dot(own, others)) >= LeastCorrelation;
    }

    private static double[]? Changes(float[] feature, int[] places)
    {
        double[] changes = Array.ConvertAll(places, place => (double)feature[place] - feature[place - 1]);
        double squares = VectorMath.Dot(changes, changes);
        Vectors.Scale(changes, 1 / Math.Sqrt(squares + 1));
        return squares > 0 && changes.Sum(change => Math.Pow(change, 4)) * FewestChanges <= 1 ? changes : null;
    }
}
