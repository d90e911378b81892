using System.Collections.Concurrent;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// Tests whether two variables' features are tied once the given variables are held fixed. The given ones get all their curves.
/// A tie that is left must also outlast <see cref="JointEffects"/>, since a sum of curves seldom holds them quite fixed.
/// </summary>
internal sealed class NumberTest(FeatureTable table)
{
    // Each tested number has at least this many curves, so that the test sees more than the score does.
    private const int FewestCurves = 3;

    // The given variables keep only their chosen features where all would leave fewer rows than this for each.
    private const int RowsPerFeature = 8;

    // A smaller surplus is not worth a second look.
    private const double LeastSurplus = 3;

    // A strong tie is looked at again on a sample, of a size that should leave it this surplus.
    private const double SurplusOfSample = 150;
    private const int FewestSampleRows = 2000;

    // A sample must show this share of the surplus that it should, and is worth drawing only if it is at most this share of the rows.
    private const double TrustedShare = 0.25;
    private const double LargestSample = 0.5;

    // A tie that mostly goes in a small sample is settled on this many rows. What is too faint to show there cannot be told from a leak.
    private const int RowsThatSettle = 100_000;

    // So many curves of each number are the coarse ones, in which real ties mostly lie.
    private const int CoarseCurves = 2;

    private readonly SetKey[] _testedKeys = SetKey.ForMembers(table.Variables.Length, role: 0);
    private readonly SetKey[] _givenKeys = SetKey.ForMembers(table.Variables.Length, role: 1);

    // A test may read all rows, and the edges at one variable ask for the same ones.
    private readonly ConcurrentDictionary<SetKey, Dependence> _known = new();

    /// <summary>The given variables are taken in rising order, so that it does not matter which thread asks first.</summary>
    public Dependence Of(int x, int y, int[] given) =>
        _known.GetOrAdd(_testedKeys[x] + _testedKeys[y] + SetKey.Sum(_givenKeys, given), _ => Measure(x, y, [.. given.Order()]));

    /// <summary>The same with the given variables' effects only added up.</summary>
    public Dependence Additive(int x, int y, int[] given) => Layout(x, y, given, FewestCurves).Additive();

    /// <summary>What all curves of the two add to the tie of their coarse ones. Of two categories, it is their whole tie.</summary>
    public Dependence OfFinerCurves(int x, int y, int[] given)
    {
        Dependence all = Layout(x, y, given, Curves.Count).Additive();
        Dependence coarse = Layout(x, y, given, CoarseCurves, withChosen: false).Additive();
        return all.Chance > coarse.Chance ? new(all.Information - coarse.Information, all.Chance - coarse.Chance, all.Rows) : all;
    }

    private Dependence Measure(int x, int y, int[] given)
    {
        TestLayout layout = Layout(x, y, given, FewestCurves);
        Dependence plain = layout.Additive();
        double surplus = plain.Surplus(1);
        if (given.Length == 0 || surplus < LeastSurplus)
        {
            return plain;
        }

        double small = Math.Max(SurplusOfSample / surplus, (double)FewestSampleRows / plain.Rows);
        double large = RowsThatSettle <= LargestSample * plain.Rows ? (double)RowsThatSettle / plain.Rows : 1;
        if (small <= LargestSample * large && ShareLeft(layout.WithJointEffects(small)) is double left and > TrustedShare)
        {
            return Reduced(left);
        }

        (Dependence Before, Dependence After) settled = layout.WithJointEffects(large);
        if (large < 1 && ShareLeft(settled) is { } share)
        {
            return Reduced(share);
        }

        return settled.After.Surplus(1) < surplus ? settled.After with { Rows = plain.Rows } : plain;

        Dependence Reduced(double share) => plain with { Information = plain.Chance + (surplus * share) };
    }

    /// <param name="curves">How many of their first curves the tested two get.</param>
    /// <param name="withChosen">Whether they also get those by which they are scored.</param>
    private TestLayout Layout(int x, int y, int[] given, int curves, bool withChosen = true)
    {
        int[] variables = [.. given, Math.Min(x, y), Math.Max(x, y)];
        int[] incomplete = table.IncompleteRows(variables);
        int[]? weights = table.Data.Weights;
        int rows = table.Data.RowCount - incomplete.Sum(row => weights?[row] ?? 1);
        bool hasRowsForAll = variables.Sum(variable => table.Variables[variable].FeatureCount) * RowsPerFeature <= rows;
        return new(table, incomplete, variables, Array.ConvertAll(variables, Features));

        int[] Features(int variable)
        {
            CodedVariable coded = table.Variables[variable];
            bool isTested = variable == x || variable == y;
            int first = isTested ? Math.Min(coded.FeatureCount, coded.PlainFeatures + curves - 1) : coded.FeatureCount;
            return hasRowsForAll ? [.. Enumerable.Range(0, first).Union(withChosen ? table.Chosen[variable] : [])] : table.Chosen[variable];
        }
    }

    // The share of a tie's surplus that outlasts the joint effects in a sample. Null if the sample cannot tell.
    private static double? ShareLeft((Dependence Before, Dependence After) sample)
    {
        (Dependence before, Dependence after) = sample;
        if (before.Surplus(1) < TrustedShare * SurplusOfSample)
        {
            return null;
        }

        // What is left within the sample's noise must not be scaled up to all rows.
        bool isNoise = after.Surplus(1) < LeastSurplus * (1 + Math.Sqrt(after.Chance));
        return isNoise ? 0 : Math.Min(1, after.Surplus(1) / before.Surplus(1));
    }
}
