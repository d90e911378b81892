using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// The part of a series that follows from the time and the unit alone: each unit's level, trend and waves, and the profiles of sharp cycles,
/// which the units share. The same shapes are fitted to every variable, so that none can pass from one to another. It never changes.
/// </summary>
internal sealed class Baseline
{
    // A unit gets a further shape only while it has this many rows for each.
    private const int RowsPerShape = 6;

    // A shape is dropped if the earlier ones leave less than this share of it.
    private const double LeastNovelty = 1e-8;

    // Within each unit's rows, these are at right angles and of length 1, or else 0.
    private readonly double[][] _shapes;
    private readonly CycleProfile[] _profiles;

    /// <summary>Each unit's level alone.</summary>
    public Baseline(Timeline timeline)
        : this(timeline, [], [], parameters: timeline.Units.Length)
    {
    }

    private Baseline(Timeline timeline, double[][] shapes, CycleProfile[] profiles, int parameters)
    {
        Timeline = timeline;
        _shapes = shapes;
        _profiles = profiles;
        Parameters = parameters;
    }

    public Timeline Timeline { get; }

    /// <summary>How many numbers are fitted to each variable.</summary>
    public int Parameters { get; }

    /// <summary>The same without the profiles, which take no more from one step than from the next.</summary>
    public int SmoothParameters => Parameters - _profiles.Sum(profile => profile.Parameters);

    /// <summary>With further shapes.</summary>
    public Baseline With(IEnumerable<Shape> shapes)
    {
        List<double[]> all = [.. _shapes];
        int parameters = Parameters;
        foreach (Shape shape in shapes)
        {
            var values = new double[Timeline.RowCount];
            foreach ((int start, int end) in Timeline.Units)
            {
                bool hasRoom = (all.Count + 2) * RowsPerShape <= end - start;
                parameters += hasRoom && TryFill(values, start, end, shape, all) ? 1 : 0;
            }

            all.Add(values);
        }

        return new(Timeline, [.. all], _profiles, parameters);
    }

    /// <summary>With a mean for each step of a cycle. It replaces the profiles that it holds.</summary>
    public Baseline WithProfile(int period)
    {
        CycleProfile[] profiles = [.. _profiles.Where(profile => period % profile.Period != 0), new(Timeline, period)];
        return new(Timeline, _shapes, profiles, SmoothParameters + profiles.Sum(profile => profile.Parameters));
    }

    public bool HasProfileOf(int period) => Array.Exists(_profiles, profile => profile.Period % period == 0);

    /// <summary>Takes the baseline out of a variable's values, which have no blanks.</summary>
    public void Remove(double[] values)
    {
        foreach ((int start, int end) in Timeline.Units)
        {
            Vectors.Centre(values.AsSpan(start..end));
        }

        RemoveBeyond(null, values);
    }

    /// <summary>The same, for values from which a baseline that this one extends has been taken.</summary>
    public void RemoveBeyond(Baseline? earlier, double[] values)
    {
        RemoveShapes(values, earlier?._shapes.Length ?? 0);
        foreach (CycleProfile profile in _profiles.Except(earlier?._profiles ?? []))
        {
            // The shapes took some of the profile for their own, and give it back in the second pass.
            for (int pass = 0; pass < 2; pass++)
            {
                profile.Remove(values);
                RemoveShapes(values, 0);
            }
        }
    }

    private void RemoveShapes(double[] values, int first)
    {
        foreach ((int start, int end) in Timeline.Units)
        {
            for (int shape = first; shape < _shapes.Length; shape++)
            {
                Vectors.RemoveAlong(values.AsSpan(start..end), _shapes[shape].AsSpan(start..end));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFill(double[] values, int start, int end, Shape shape, List<double[]> earlier)
    {
        long[] steps = Timeline.StepOf;
        for (int row = start; row < end; row++)
        {
            values[row] = shape(steps[start], steps[end - 1], steps[row]);
        }

        Span<double> own = values.AsSpan(start..end);
        Vectors.Centre(own);
        foreach (double[] other in earlier)
        {
            Vectors.RemoveAlong(own, other.AsSpan(start..end));
        }

        double squares = VectorMath.Dot(own, own);
        bool isNew = squares > LeastNovelty * own.Length;
        Vectors.Scale(own, isNew ? 1 / Math.Sqrt(squares) : 0);
        return isNew;
    }
}
