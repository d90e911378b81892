using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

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
        int levelsX = rows.Levels(x), levelsY = rows.Levels(y);
        int[] observed = rows.DenseTable([.. tail, x, y]);
        Conditional xAlone = new(rows, [], x), xGivenTail = new(rows, tailOfX, x);
        Conditional yAlone = new(rows, [], y), yGivenTail = new(rows, tailOfY, y), yGivenTailAndX = new(rows, [.. tailOfY, x], y);
        double evidence = 0;
        for (int cell = 0; cell < observed.Length; cell++)
        {
            if (observed[cell] == 0)
            {
                continue;
            }

            (int ofTail, int seenX, int seenY) = (cell / levelsY / levelsX, cell / levelsY % levelsX, cell % levelsY);
            (int ofX, int ofY) = (Project(rows, ofTail, tail, tailOfX), Project(rows, ofTail, tail, tailOfY));
            double ifHidden = yGivenTail.Share(ofY, seenY, seenY, yAlone.Share(0, seenY, null, 1.0 / levelsY)), ifCause = 0;
            for (int level = 0; level < levelsX; level++)
            {
                ifCause += xGivenTail.Share(ofX, level, seenX, xAlone.Share(0, level, null, 1.0 / levelsX))
                    * yGivenTailAndX.Share((ofY * levelsX) + level, seenY, level == seenX ? seenY : null, ifHidden);
            }

            evidence += observed[cell] * Math.Log(ifHidden / ifCause);
        }

        return evidence;
    }

    // The cell of a subset's table that a cell of the set's table falls into.
    private static int Project(RowScope rows, int cell, int[] set, int[] subset)
    {
        int projected = 0, stride = 1;
        for (int i = set.Length - 1; i >= 0; i--)
        {
            int levels = rows.Levels(set[i]);
            if (subset.AsSpan().Contains(set[i]))
            {
                (projected, stride) = (projected + (cell % levels * stride), stride * levels);
            }

            cell /= levels;
        }

        return projected;
    }

    /// <summary>A variable's counts for each cell of the given variables' table.</summary>
    private sealed class Conditional(RowScope rows, int[] given, int node)
    {
        private readonly int[] _counts = rows.DenseTable([.. given, node]), _totals = rows.DenseTable(given);
        private readonly int _levels = rows.Levels(node);

        /// <param name="leftOut">The level of one row of this cell that does not count, if there is one.</param>
        public double Share(int cell, int level, int? leftOut, double prior) =>
            (_counts[(cell * _levels) + level] - (leftOut == level ? 1 : 0) + (PriorRows * prior)) / (_totals[cell] - (leftOut is null ? 0 : 1) + PriorRows);
    }
}
