using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// Weighs X &lt;-> Y against X --> Y by what each predicts, with no parameter fitted for either. If X caused Y, X's causes would
/// show in Y by a known amount. If something hidden causes both, they do not show at all.
/// </summary>
internal static class HiddenCauseTest
{
    // Each estimate starts from this many rows of the next coarser one, so that thin cells predict soberly.
    private const double PriorRows = 8;

    /// <summary>
    /// The log-likelihood ratio of Y given both tails, in favour of the hidden cause.
    /// Each row is predicted from the others, since a thin table would otherwise just recall it.
    /// </summary>
    public static double Evidence(RowScope rows, int x, int y, int[] tailOfX, int[] tailOfY)
    {
        int[] tail = Sorted.Union(tailOfX, tailOfY);
        int levelsX = rows.Levels(x);
        int levelsY = rows.Levels(y);
        int[] observed = rows.DenseTable([.. tail, x, y]);
        var xAlone = new Conditional(rows, [], x);
        var xGivenTail = new Conditional(rows, tailOfX, x);
        var yAlone = new Conditional(rows, [], y);
        var yGivenTail = new Conditional(rows, tailOfY, y);
        var yGivenTailAndX = new Conditional(rows, [.. tailOfY, x], y);
        double evidence = 0;
        for (int cell = 0; cell < observed.Length; cell++)
        {
            if (observed[cell] == 0)
            {
                continue;
            }

            int seenY = cell % levelsY;
            int seenX = cell / levelsY % levelsX;
            int cellOfTail = cell / levelsY / levelsX;
            int causesOfX = Project(rows, cellOfTail, tail, tailOfX);
            int causesOfY = Project(rows, cellOfTail, tail, tailOfY);
            double ifHidden = yGivenTail.Share(causesOfY, seenY, leftOut: seenY, prior: yAlone.Share(0, seenY, null, 1.0 / levelsY));

            // If X causes Y, then Y given both tails is the mean over the levels that X's causes make likely.
            double ifCause = 0;
            for (int level = 0; level < levelsX; level++)
            {
                double chanceOfLevel = xGivenTail.Share(causesOfX, level, leftOut: seenX, prior: xAlone.Share(0, level, null, 1.0 / levelsX));
                int? ownRow = level == seenX ? seenY : null;
                ifCause += chanceOfLevel * yGivenTailAndX.Share((causesOfY * levelsX) + level, seenY, ownRow, prior: ifHidden);
            }

            evidence += observed[cell] * Math.Log(ifHidden / ifCause);
        }

        return evidence;
    }

    // The cell of a subset's table that a cell of the set's table falls into.
    private static int Project(RowScope rows, int cell, int[] set, int[] subset)
    {
        int projected = 0;
        int stride = 1;
        for (int i = set.Length - 1; i >= 0; i--)
        {
            int levels = rows.Levels(set[i]);
            if (subset.AsSpan().Contains(set[i]))
            {
                projected += cell % levels * stride;
                stride *= levels;
            }

            cell /= levels;
        }

        return projected;
    }

    /// <summary>A variable's counts for each cell of the given variables' table.</summary>
    private sealed class Conditional(RowScope rows, int[] given, int node)
    {
        private readonly int[] _counts = rows.DenseTable([.. given, node]);
        private readonly int[] _totals = rows.DenseTable(given);
        private readonly int _levels = rows.Levels(node);

        /// <param name="leftOut">The level of one row of this cell that does not count, if there is one.</param>
        public double Share(int cell, int level, int? leftOut, double prior)
        {
            int count = _counts[(cell * _levels) + level] - (leftOut == level ? 1 : 0);
            int total = _totals[cell] - (leftOut is null ? 0 : 1);
            return (count + (PriorRows * prior)) / (total + PriorRows);
        }
    }
}
