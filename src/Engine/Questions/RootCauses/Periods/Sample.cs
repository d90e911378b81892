using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>Some numbers without their blanks, and what sums them up.</summary>
internal sealed class Sample
{
    private readonly Lazy<double[]> _sorted;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sample(ReadOnlySpan<double> values)
    {
        var filled = new double[values.Length];
        int count = 0;
        foreach (double value in values)
        {
            filled[count] = value;
            count += double.IsNaN(value) ? 0 : 1;
        }

        Values = count == filled.Length ? filled : filled[..count];

        // Sums of distances from the first value are exactly 0 for a constant.
        double first = count == 0 ? 0 : Values[0];
        double sum = 0;
        double squares = 0;
        foreach (double value in Values)
        {
            sum += value - first;
            squares += (value - first) * (value - first);
        }

        Mean = first + (sum / Math.Max(1, count));
        Spread = count < 2 ? 0 : Math.Sqrt(Math.Max(0, squares - (sum * sum / count)) / (count - 1));
        _sorted = new(Sort);
    }

    /// <summary>In their own order.</summary>
    public double[] Values { get; }

    public int Count => Values.Length;

    public double Mean { get; }

    /// <summary>The standard deviation.</summary>
    public double Spread { get; }

    public double[] Sorted => _sorted.Value;

    public static Sample Of(double[] values, ReadOnlySpan<int> rows) => new(StoredRows.Pick(values, rows));

    /// <summary>The value that this share of the others lies below.</summary>
    public double At(double share) => Count == 0 ? 0 : Sorted[(int)Math.Round(share * (Count - 1))];

    /// <summary>How many are less than the value.</summary>
    public int Below(double value)
    {
        double[] sorted = Sorted;
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Sort()
    {
        ReadOnlySpan<ulong> entries = new NumberSorter(Count).Sort(ColumnNumbers.Over(Values));
        var sorted = new double[Count];
        for (int place = 0; place < sorted.Length; place++)
        {
            sorted[place] = Values[NumberSorter.RowOf(entries[place])];
        }

        return sorted;
    }
}
