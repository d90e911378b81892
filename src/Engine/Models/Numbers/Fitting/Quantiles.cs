using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>The distribution of one column of <see cref="ValueRows"/>, without its words.</summary>
internal sealed class Quantiles
{
    // A number is a gross outlier if it lies this many times the width of the middle 98% outside of that.
    private const double FenceWidths = 10;

    private readonly double[] _values;
    private readonly double[] _rowsUpTo;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Quantiles(double[] values, double[] weights)
    {
        ReadOnlySpan<ulong> sorted = new NumberSorter(values.Length).Sort(ColumnNumbers.Over(values));
        Order = new int[sorted.Length];
        _values = new double[sorted.Length];
        _rowsUpTo = new double[Order.Length];
        for (int place = 0; place < Order.Length; place++)
        {
            Order[place] = NumberSorter.RowOf(sorted[place]);
            _values[place] = values[Order[place]];
            Total += weights[Order[place]];
            _rowsUpTo[place] = Total;
        }
    }

    /// <summary>The rows, from that of the lowest number.</summary>
    public int[] Order { get; }

    public double Total { get; }

    /// <summary>The lowest number that this share of the rows does not exceed.</summary>
    public double At(double share)
    {
        int place = Array.BinarySearch(_rowsUpTo, share * Total);
        return _values.Length == 0 ? 0 : _values[Math.Min(place < 0 ? ~place : place, _values.Length - 1)];
    }

    /// <summary>The bounds to which gross outliers are pulled in. A side without any has no bound.</summary>
    public (double Low, double High) Fences()
    {
        double reach = FenceWidths * (At(0.99) - At(0.01));
        double low = At(0.01) - reach;
        double high = At(0.99) + reach;
        return (reach > 0 && At(0) < low ? low : double.NegativeInfinity, reach > 0 && At(1) > high ? high : double.PositiveInfinity);
    }
}
