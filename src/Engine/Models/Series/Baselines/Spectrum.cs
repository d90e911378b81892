using System.Numerics;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>Finds the strongest wave in a series. Frequencies are in cycles a step, and each unit's wave has its own size and phase.</summary>
internal sealed class Spectrum
{
    // Of many units, the longest few stand for all.
    private const int MostUnits = 32;
    private const double FewestCycles = 2;
    private const int Halvings = 8;

    private readonly long[] _stepOf;
    private readonly (int Start, int End)[] _units;
    private readonly Complex[] _turns;
    private readonly long _span;
    private readonly int _size;

    public Spectrum(Timeline timeline)
    {
        _stepOf = timeline.StepOf;
        _units = [.. timeline.Units.OrderByDescending(unit => unit.End - unit.Start).Take(MostUnits)];
        (int start, int end) = _units[0];
        _span = _stepOf[end - 1] - _stepOf[start] + 1;

        // Steps past the size wrap around, which leaves the transform exact at its own frequencies.
        _size = (int)BitOperations.RoundUpToPowerOf2((uint)(1.5 * Math.Min(_span, 4L * (end - start))));
        _turns = [.. Enumerable.Range(0, _size / 2).Select(index => Complex.FromPolarCoordinates(1, -2 * Math.PI * index / _size))];
    }

    /// <summary>The strongest frequency of each of two series, which share one transform as its real and imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Peaks(double[] one, double[] other)
    {
        double[][] powers = [new double[(_size / 2) + 1], new double[(_size / 2) + 1]];
        var cells = new Complex[_size];
        foreach ((int start, int end) in _units)
        {
            Array.Clear(cells);
            for (int row = start; row < end; row++)
            {
                cells[_stepOf[row] & (_size - 1)] += new Complex(one[row], other[row]);
            }

            Transform(cells);
            for (int bin = 1; bin <= _size / 2; bin++)
            {
                Complex mirrored = Complex.Conjugate(cells[_size - bin]);
                powers[0][bin] += Power(cells[bin] + mirrored);
                powers[1][bin] += Power(cells[bin] - mirrored);
            }
        }

        int lowest = (int)Math.Min(_size / 2, Math.Ceiling(FewestCycles * _size / _span));
        return Array.ConvertAll(powers, power => (double)Array.IndexOf(power, power.Skip(lowest).Max(), lowest) / _size);
    }

    /// <summary>The strongest frequency near a peak, more finely than the transform gives it.</summary>
    public double Refine(double[] values, double frequency)
    {
        double best = PowerAt(values, frequency);
        for (int halving = 1; halving <= Halvings; halving++)
        {
            double distance = Math.ScaleB(1.0 / _size, -halving);
            foreach (double near in new[] { frequency - distance, frequency + distance })
            {
                double power = near <= 0.5 ? PowerAt(values, near) : 0;
                frequency = power > best ? near : frequency;
                best = Math.Max(best, power);
            }
        }

        return frequency;
    }

    private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PowerAt(double[] values, double frequency)
    {
        Complex turn = Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency);
        double power = 0;
        foreach ((int start, int end) in _units)
        {
            Complex sum = values[start];
            Complex wave = Complex.One;
            for (int row = start + 1; row < end; row++)
            {
                long steps = _stepOf[row] - _stepOf[row - 1];
                wave *= steps == 1 ? turn : Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency * steps);
                sum += wave * values[row];
            }

            power += Power(sum);
        }

        return power;
    }

    // Cooley and Tukey's fast Fourier transform, in place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(Complex[] cells)
    {
        for (int index = 1, reversed = 0; index < _size; index++)
        {
            int bit = _size >> 1;
            for (; (reversed & bit) != 0; bit >>= 1)
            {
                reversed ^= bit;
            }

            reversed |= bit;
            if (index < reversed)
            {
                (cells[index], cells[reversed]) = (cells[reversed], cells[index]);
            }
        }

        for (int half = 1; half < _size; half *= 2)
        {
            int stride = _size / (2 * half);
            for (int start = 0; start < _size; start += 2 * half)
            {
                for (int offset = 0; offset < half; offset++)
                {
                    Complex turned = cells[start + half + offset] * _turns[offset * stride];
                    cells[start + half + offset] = cells[start + offset] - turned;
                    cells[start + offset] += turned;
                }
            }
        }
    }
}
