using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery;

/// <summary>What the data says of an edge's two variables.</summary>
internal static class EdgeEvidence
{
    public static CausalEdge Describe(CausalEdge edge, Edge numbered, CategoricalData data, Complexity complexity)
    {
        (int x, int y) = (numbered.A, numbered.B);
        RowScope rows = Scores.For(data).CompleteIn([x, y]);
        double uncertainty = Math.Min(rows.Counts([x]).Entropy, rows.Counts([y]).Entropy);
        return edge with
        {
            Rows = rows.Rows,
            Strength = uncertainty > 1e-6 ? Math.Clamp(rows.Information(x, y, []) / uncertainty, 0, 1) : 0,
            Information = rows.Regularized(x, y, [], complexity),
            Association = StrongestAssociation(rows.CrossTable(x, y), data.SortedColumns[x], data.SortedColumns[y], rows.Rows),
        };
    }

    // The cell whose excess is least likely by chance. The highest lift alone would pick a cell of one or two rows.
    private static LevelAssociation? StrongestAssociation(CrossCell[] cells, CategoricalColumn x, CategoricalColumn y, int rows)
    {
        (var ofX, var ofY) = (new double[x.Levels.Count], new double[y.Levels.Count]);
        foreach (CrossCell cell in cells)
        {
            ofX[cell.X] += cell.Count;
            ofY[cell.Y] += cell.Count;
        }

        LevelAssociation? best = null;
        double bestSurprise = 1e-9;
        foreach (CrossCell cell in cells)
        {
            double expected = ofX[cell.X] * ofY[cell.Y] / rows, lift = cell.Count / expected;
            double surprise = (cell.Count * Math.Log(lift)) - cell.Count + expected;
            if (lift > 1 && (surprise > bestSurprise || (surprise == bestSurprise && best is not null && ComesFirst(cell, best))))
            {
                (best, bestSurprise) = (new(x.Name, x.Levels[cell.X], y.Name, y.Levels[cell.Y], cell.Count, lift), surprise);
            }
        }

        return best;

        bool ComesFirst(CrossCell cell, LevelAssociation other) =>
            string.CompareOrdinal($"{x.Levels[cell.X]}\0{y.Levels[cell.Y]}", $"{other.FromLevel}\0{other.ToLevel}") < 0;
    }
}
