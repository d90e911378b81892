using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Finds the steps at which a variable may have jumped to a new level for good, as after a restart. Two variables that did so together
/// look tied in every row, on the evidence of one moment. A jump that follows a switch, such as a new version, is left for that switch to explain.
/// </summary>
internal sealed class LevelShifts
{
    // A jump is the difference between the means of so many rows before and after, if it is this many times the usual one.
    private const int Window = 16;
    private const double TimesUsual = 5;
    private const int MostAtOnce = 8;

    // This share of it must still show in the means of so many rows.
    private const double ShareThatLasts = 0.6;
    private const int LongWindow = 64;

    // A switch changes in less than this share of the steps, and may explain a jump up to so many steps later.
    private const double RarestChange = 0.01;
    private const int StepsAfterSwitch = 30;

    private readonly Timeline _timeline;
    private readonly bool[] _followsSwitch;

    public LevelShifts(Timeline timeline, IEnumerable<double[]> variables)
    {
        _timeline = timeline;
        _followsSwitch = new bool[timeline.RowCount];
        int mostChanges = (int)(RarestChange * timeline.RowCount);
        foreach (double[] values in variables)
        {
            int[] changes = [.. Enumerable.Range(1, values.Length - 1).Where(row => Changes(values, row)).Take(mostChanges + 1)];
            foreach (int row in changes.Length <= mostChanges ? changes : [])
            {
                // A jump is only placed to within a step.
                _followsSwitch.AsSpan((row - 1)..Math.Min(values.Length, row + StepsAfterSwitch + 1)).Fill(true);
            }
        }

        bool Changes(double[] values, int row) => values[row] != values[row - 1] && timeline.UnitOf[row] == timeline.UnitOf[row - 1];
    }

    /// <summary>The first steps of the new levels, the highest jump first.</summary>
    public long[] In(double[] values)
    {
        double[] jumps = Jumps(values);
        double least = TimesUsual * jumps.Average(Math.Abs);
        List<int> rows = [];
        foreach (int row in Enumerable.Range(0, jumps.Length).Where(row => Math.Abs(jumps[row]) > least).OrderByDescending(row => Math.Abs(jumps[row])))
        {
            if (rows.Count < MostAtOnce && rows.TrueForAll(other => Math.Abs(other - row) > Window))
            {
                rows.Add(row);
            }
        }

        IEnumerable<int> starts = rows.Where(row => Lasts(values, row, jumps[row])).Select(row => Steepest(values, row, jumps[row]));
        return [.. starts.Where(row => !_followsSwitch[row]).Select(row => _timeline.StepOf[row]).Distinct()];
    }

    private bool Lasts(double[] values, int row, double jump)
    {
        (int start, int end) = Array.Find(_timeline.Units, unit => row < unit.End);
        double after = values[row..Math.Min(end, row + LongWindow)].Average();
        double before = values[Math.Max(start, row - LongWindow)..row].Average();
        return (after - before) / jump > ShareThatLasts;
    }

    // A slow noise moves the widest difference of means a few steps off the jump itself.
    private static int Steepest(double[] values, int near, double jump) =>
        Enumerable.Range(near - (Window / 2), Window + 1).MaxBy(row => (row == near ? 2 : 1) * Math.Sign(jump) * (values[row] - values[row - 1]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Jumps(double[] values)
    {
        var sums = new double[values.Length + 1];
        for (int row = 0; row < values.Length; row++)
        {
            sums[row + 1] = sums[row] + values[row];
        }

        var jumps = new double[values.Length];
        foreach ((int start, int end) in _timeline.Units)
        {
            for (int row = start + Window; row <= end - Window; row++)
            {
                double after = sums[row + Window] - sums[row];
                double before = sums[row] - sums[row - Window];
                jumps[row] = (after - before) / Window;
            }
        }

        return jumps;
    }
}
