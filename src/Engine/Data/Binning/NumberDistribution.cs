using System.Buffers;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>The distinct numbers of a column in rising order, with how many rows lie below each. Row order is gone from it.</summary>
internal sealed class NumberDistribution
{
    private double[] _values;
    private int[] _below;

    /// <param name="numbers">NaN stands for a missing value.</param>
    /// <param name="weights">How many rows each number stands for. Null means 1 throughout.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NumberDistribution(ReadOnlySpan<double> numbers, int[]? weights)
    {
        _values = ArrayPool<double>.Shared.Rent(numbers.Length);
        Span<double> sorted = _values.AsSpan(0, numbers.Length);
        numbers.CopyTo(sorted);
        int[]? sortedWeights = (int[]?)weights?.Clone();
        if (weights is null && sorted.Length >= RadixSort.FewestValues)
        {
            RadixSort.Sort(sorted);
        }
        else
        {
            Array.Sort(_values, sortedWeights, 0, sorted.Length);
        }

        _below = ArrayPool<int>.Shared.Rent(sorted.Length + 1);
        _below[0] = 0;
        int distinct = 0;
        bool whole = true;
        for (int i = 0; i < sorted.Length; i++)
        {
            double value = _values[i];
            if (double.IsNaN(value))
            {
                continue;
            }

            if (distinct == 0 || value != _values[distinct - 1])
            {
                _values[distinct++] = value;
                _below[distinct] = _below[distinct - 1];
                whole &= value == Math.Floor(value);
            }

            _below[distinct] += sortedWeights?[i] ?? 1;
        }

        (Distinct, AreWhole) = (distinct, whole);
    }

    public int Distinct { get; }

    public bool AreWhole { get; }

    public int Total => _below[Distinct];

    public double Min => _values[0];

    public double Max => _values[Distinct - 1];

    public double this[int rank] => _values[rank];

    /// <summary>Hands its memory on to the next column's. Left to the runtime, that of all columns would pile up first.</summary>
    public void Release()
    {
        ArrayPool<double>.Shared.Return(_values);
        ArrayPool<int>.Shared.Return(_below);
        _values = [];
        _below = [];
    }

    /// <summary>The rows whose number is lower than the one of this rank. The rank may be one past the last.</summary>
    public int Below(int rank) => _below[rank];

    /// <summary>The rank from first to last that has nearest to so many rows below it, and the lower of two as near.</summary>
    public int RankNearest(double rows, int first, int last)
    {
        int found = Array.BinarySearch(_below, first, last - first + 1, (int)Math.Ceiling(rows));
        int above = Math.Min(found < 0 ? ~found : found, last);
        return above > first && rows - _below[above - 1] <= _below[above] - rows ? above - 1 : above;
    }
}
