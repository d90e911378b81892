using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>Finds the variables that clearly go with one within the periods. Any of them may be a cause that the learned graph lacks or has turned round.</summary>
internal sealed class Partners
{
    private const int Most = 8;
    private const int Bins = 5;
    private const int MostCodes = 80;
    private const double ClearDeviations = 5;

    private readonly Comparison _rows;
    private readonly Lazy<Coded>[] _coded;

    public Partners(Comparison rows)
    {
        _rows = rows;
        _coded = Array.ConvertAll(rows.Metrics, metric => new Lazy<Coded>(() => Code(metric)));
    }

    /// <summary>The closest first.</summary>
    public int[] Of(int variable, IEnumerable<int> among) =>
    [
        .. among.Where(other => other != variable)
            .Select(other => (Other: other, Tie: Tie(_coded[variable].Value, _coded[other].Value)))
            .Where(partner => partner.Tie > ClearDeviations)
            .OrderByDescending(partner => partner.Tie)
            .Take(Most)
            .Select(partner => partner.Other),
    ];

    private Coded Code(Metric metric)
    {
        Metric steady = metric.IsNumber && metric.Steady != metric.Values ? new(metric.Name, metric.Steady, metric.Before) : metric;
        int[] codes = Array.ConvertAll(RowGrouping.Codes(steady, Bins, Trust.Doubtful), code => Math.Min(code, MostCodes));
        double inflation = new Noise(_rows, Array.ConvertAll(codes, code => code == 0 ? double.NaN : code), _rows.Scopes[0].Before).Lasting;
        return new(codes, codes.Max() + 1, inflation);
    }

    // In standard deviations. Within an incident that has times, all that began together would seem tied.
    private double Tie(Coded one, Coded other)
    {
        (double gain, double freedom) = GainIn(one, other, .._rows.Before);
        (double furtherGain, double furtherFreedom) = _rows.IsOrdered ? default : GainIn(one, other, _rows.Before..);
        double inflation = Math.Min(one.Inflation, other.Inflation);
        return Math.Max(Deviate(gain, freedom), Deviate(gain + furtherGain, freedom + furtherFreedom));

        double Deviate(double nats, double degrees) => Math.Sqrt(4 * nats / inflation) - Math.Sqrt(2 * degrees);
    }

    // The log-likelihood ratio of their cross-table, and its degrees of freedom.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Gain, double Freedom) GainIn(Coded one, Coded other, Range rows)
    {
        ReadOnlySpan<int> first = one.Codes.AsSpan(rows);
        ReadOnlySpan<int> second = other.Codes.AsSpan(rows);
        var cells = new int[one.Width * other.Width];
        for (int row = 0; row < first.Length; row++)
        {
            cells[(first[row] * other.Width) + second[row]]++;
        }

        // The code 0 is a blank.
        var ofFirst = new int[one.Width];
        var ofSecond = new int[other.Width];
        double gain = 0;
        for (int x = 1; x < one.Width; x++)
        {
            for (int y = 1; y < other.Width; y++)
            {
                int count = cells[(x * other.Width) + y];
                ofFirst[x] += count;
                ofSecond[y] += count;
                gain += NLogN(count);
            }
        }

        gain += NLogN(ofFirst.Sum()) - ofFirst.Sum(NLogN) - ofSecond.Sum(NLogN);
        return (Math.Max(0, gain), Math.Max(0, ofFirst.Count(count => count > 0) - 1) * Math.Max(0, ofSecond.Count(count => count > 0) - 1));

        static double NLogN(int count) => count > 1 ? count * Math.Log(count) : 0;
    }

    private sealed record Coded(int[] Codes, int Width, double Inflation);
}
