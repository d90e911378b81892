using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A cycle of any shape, such as office hours or a nightly job, as a value for each of its steps.</summary>
internal sealed class CycleProfile
{
    private const double MostMemory = 0.995;

    private readonly Timeline _timeline;
    private readonly int[] _phaseOf;
    private readonly int[] _before;

    public CycleProfile(Timeline timeline, int period)
    {
        _timeline = timeline;
        _phaseOf = Array.ConvertAll(timeline.StepOf, step => (int)(step % period));
        _before = timeline.Earlier(1);
        Period = period;
        Parameters = _phaseOf.Distinct().Count() - 1;
    }

    public int Period { get; }

    public int Parameters { get; }

    /// <summary>
    /// Plain means of a slow series would not meet where the cycle closes, and leave a jump there in every variable.
    /// So the means are of what each step adds to the one before, and the profile is built up from them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(double[] values)
    {
        // The memory is that of what plain means leave, since the cycle's own smoothness is none.
        double[] rest = [.. values];
        Subtract(rest, Means(values, memory: 0));
        double memory = MemoryOf(rest);
        double[] pushes = Means(values, memory);
        Vectors.Centre(pushes);

        // Once round the cycle from 0 shows where it must start in order to close.
        double level = 0;
        foreach (double push in pushes)
        {
            level = (memory * level) + push;
        }

        level /= 1 - Math.Pow(memory, Period);
        for (int phase = 0; phase < Period; phase++)
        {
            level = (memory * level) + pushes[phase];
            pushes[phase] = level;
        }

        Subtract(values, pushes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(double[] values, double[] profile)
    {
        for (int row = 0; row < values.Length; row++)
        {
            values[row] -= profile[_phaseOf[row]];
        }

        foreach ((int start, int end) in _timeline.Units)
        {
            Vectors.Centre(values.AsSpan(start..end));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Means(double[] values, double memory)
    {
        var sums = new double[Period];
        var counts = new int[Period];
        for (int row = 0; row < values.Length; row++)
        {
            if (memory == 0 || _before[row] != Timeline.None)
            {
                sums[_phaseOf[row]] += values[row] - (memory == 0 ? 0 : memory * values[_before[row]]);
                counts[_phaseOf[row]]++;
            }
        }

        for (int phase = 0; phase < Period; phase++)
        {
            sums[phase] /= Math.Max(1, counts[phase]);
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MemoryOf(double[] values)
    {
        double products = 0;
        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            if (_before[row] != Timeline.None)
            {
                products += values[row] * values[_before[row]];
                squares += values[_before[row]] * values[_before[row]];
            }
        }

        // Where no unit runs through the whole cycle, its first step has none before it.
        bool closes = _timeline.TypicalStretch() > Period;
        return closes && squares > 1e-12 * values.Length ? Math.Clamp(products / squares, 0, MostMemory) : 0;
    }
}
