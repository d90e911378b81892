using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>
/// Lays a series' rows out so that going back a lag is going back so many places. A hole is bridged from the rows beside it,
/// and a margin before each stretch repeats its first row, so no lag reaches across a gap or into another unit.
/// </summary>
internal sealed class StepLayout
{
    private const int Vector = 8;

    // Each with the row after it, and the share of the way to that row.
    private readonly List<(int Place, int Row, double Share)> _holes = [];

    public StepLayout(Timeline timeline, int maxLag)
    {
        // Products are summed for four lags at a time, and for one lag past the last.
        Margin = (maxLag + 5) / 4 * 4;
        PlaceOf = new int[timeline.RowCount];
        List<int> rowAt = [];
        foreach ((int start, int end) in timeline.Stretches)
        {
            rowAt.AddRange(Enumerable.Repeat(start, start == 0 ? Margin : maxLag));
            for (int row = start; row < end; row++)
            {
                int hole = row == start ? 0 : (int)(timeline.StepOf[row] - timeline.StepOf[row - 1] - 1);
                for (int step = 1; step <= hole; step++)
                {
                    _holes.Add((rowAt.Count, row, step / (hole + 1.0)));
                    rowAt.Add(row - 1);
                }

                PlaceOf[row] = rowAt.Count;
                rowAt.Add(row);
            }
        }

        rowAt.AddRange(Enumerable.Repeat(rowAt[^1], Vector - ((rowAt.Count - Margin) % Vector)));
        RowAt = [.. rowAt];
    }

    /// <summary>The places before the first row.</summary>
    public int Margin { get; }

    public int[] PlaceOf { get; }

    /// <summary>For a hole, it is the row before.</summary>
    public int[] RowAt { get; }

    /// <summary>Each row's value, scaled and rounded, at its places. Only rows that directly follow another are fitted, so a bridge never shows them the present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Spread(double[] values, double scale)
    {
        var spread = new float[RowAt.Length];
        for (int place = 0; place < spread.Length; place++)
        {
            spread[place] = (float)Math.Round(values[RowAt[place]] * scale);
        }

        foreach ((int place, int row, double share) in _holes)
        {
            spread[place] = (float)Math.Round((values[row - 1] + (share * (values[row] - values[row - 1]))) * scale);
        }

        return spread;
    }
}
