using System;
using System.Globalization;
using System.IO;
using System.Linq;

/// <summary>The paper's toy models, in which each variable is the sum of its parents plus standard normal noise. A script would be too slow.</summary>
public static class GaussianModel
{
    /// <summary>Writes a CSV file with the columns X1, X2 and so on. Each arc is a parent's number and its child's.</summary>
    public static void Write(string path, int[][] arcs, int rows, int seed)
    {
        int[] variables = arcs.SelectMany(arc => arc).Distinct().Order().ToArray();
        int[][] ordered = arcs.OrderBy(arc => Depth(arcs, arc[1])).ToArray();
        var values = new double[variables.Max() + 1];
        var random = new Random(seed);
        using var file = new StreamWriter(path);
        file.WriteLine(string.Join(",", variables.Select(variable => $"X{variable}")));
        for (int row = 0; row < rows; row++)
        {
            foreach (int variable in variables)
            {
                values[variable] = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            }

            foreach (int[] arc in ordered)
            {
                values[arc[1]] += values[arc[0]];
            }

            // In thousandths, since whole numbers are quicker to write and bins do not depend on the scale.
            foreach (int variable in variables)
            {
                file.Write(((int)Math.Round(values[variable] * 1000)).ToString(CultureInfo.InvariantCulture));
                file.Write(variable == variables[^1] ? '\n' : ',');
            }
        }
    }

    private static int Depth(int[][] arcs, int variable) => arcs.Where(arc => arc[1] == variable).Select(arc => 1 + Depth(arcs, arc[0])).DefaultIfEmpty().Max();
}
