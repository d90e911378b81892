using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Models;

/// <summary>
/// Fills each blank with the value of a donor: a row in which the variable's surroundings in the graph predict nearly the same for it.
/// So filled values are real ones, with their column's tails and ties. A row's draws follow from its values, not its position.
/// </summary>
internal sealed class DonorFilling
{
    private const int Sweeps = 4;
    private const int MostPredictors = 16;
    private const int MostPredictedFeatures = 6;
    private const int RowsPerPredictorFeature = 10;

    // The donor is the nearest of at most this many rows, and of at most this share of those that have a value.
    private const int MostTried = 96;
    private const int RowsPerTried = 4;

    // Equal rows are filled separately, up to about this many rows in all. Past that, they share draws.
    private const long MostRows = 2_000_000;

    private readonly FeatureTable _table;
    private readonly RunContext _context;
    private readonly int _seed;

    // For each variable with blanks, the row whose value each row has: its own, or its donor.
    private readonly int[]?[] _sources;
    private int _pass;

    public DonorFilling(CategoricalData data, bool[] isOrdered, int seed, RunContext context)
    {
        _table = new(InOrderOfValues(data, context), isOrdered, context);
        _context = context;
        _seed = seed;
        _sources = new int[isOrdered.Length][];
        for (int variable = 0; variable < _sources.Length; variable++)
        {
            if (_table.HasBlanks(variable) && data.SortedColumns[variable].MissingCount < data.RowCount)
            {
                _sources[variable] = [.. _table.AllRows];
                Redraw(variable, []);
            }
        }
    }

    /// <summary>The table with its blanks drawn anew under this ancestral graph.</summary>
    public CategoricalData Fill(MixedGraph graph, Func<Edge, double> strength)
    {
        int[] incomplete = [.. Enumerable.Range(0, graph.Count).Where(variable => _sources[variable] is not null)];
        int[][] predictors = Array.ConvertAll(incomplete, variable => Predictors(graph, variable, strength));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int index = 0; index < incomplete.Length; index++)
            {
                _context.Progress("Global score: filling blanks", (double)sweep / Sweeps);
                Redraw(incomplete[index], predictors[index]);
            }
        }

        return new(_table.Data.SortedColumns.Select((column, variable) => Filled(column, _sources[variable])), _table.Data.Weights);
    }

    private static CategoricalData InOrderOfValues(CategoricalData data, RunContext context)
    {
        List<(int Row, int Weight)> parts = [];
        bool hasCopies = false;
        foreach ((_, int row, int copies) in DistinctRows.Of(data, context).InOrderOfKey())
        {
            int count = (int)Math.Clamp(copies * MostRows / data.RowCount, 1, copies);
            hasCopies |= count > 1;
            for (int part = 0; part < count; part++)
            {
                parts.Add((row, (copies + part) / count));
            }
        }

        // Donors are sought among neighbours, which must not all be copies of one row.
        if (hasCopies)
        {
            new SeededRandom(0).Shuffle(CollectionsMarshal.AsSpan(parts));
        }

        return data.SelectRows([.. parts.Select(part => part.Row)], parts.Count == data.RowCount ? null : [.. parts.Select(part => part.Weight)]);
    }

    private CategoricalColumn Filled(CategoricalColumn column, int[]? sources)
    {
        if (sources is not null)
        {
            return column.SelectRows(sources, _table.Data.Weights);
        }

        // A column without any value becomes a constant.
        return column.MissingCount == 0 ? column : CategoricalColumn.FromCodes(column.Name, [""], ColumnCodes.Allocate(column.Codes.Length, 1));
    }

    // The neighbours from the strongest, and then the other causes of the variable's effects, as far as the rows allow.
    private int[] Predictors(MixedGraph graph, int variable, Func<Edge, double> strength)
    {
        int[] neighbours = [.. graph.Neighbours(variable, _ => true).OrderByDescending(other => strength(graph.Between(variable, other)))];
        IEnumerable<int> otherCauses = neighbours
            .Where(other => !graph.IsParent(other, variable))
            .SelectMany(effect => graph.Neighbours(effect, link => link.Near == EdgeMark.Arrow));
        int room = (_table.Data.RowCount - _table.Data.SortedColumns[variable].MissingCount) / RowsPerPredictorFeature;
        List<int> predictors = [];
        foreach (int other in neighbours.Union(otherCauses).Where(other => other != variable).Take(MostPredictors))
        {
            if (_table.Variables[other].FeatureCount <= room)
            {
                predictors.Add(other);
                room -= _table.Variables[other].FeatureCount;
            }
        }

        return [.. predictors];
    }

    private void Redraw(int variable, int[] predictors)
    {
        const int RowsPerTask = 1 << 11;
        CodedVariable coded = _table.Variables[variable];
        int[] donors = _table.CompleteRows([variable]);
        int[] blanks = Array.FindAll(_table.AllRows, coded.IsBlank);
        float[][] predictions = predictors.Length == 0 ? [] : Predict(variable, predictors, donors);
        float[][] ofDonors = Array.ConvertAll(predictions, prediction => StoredRows.Pick(prediction, donors));
        int tried = Math.Clamp(donors.Length / RowsPerTried, 1, MostTried);
        int pass = _pass++;
        _context.For((blanks.Length + RowsPerTask - 1) / RowsPerTask, task =>
        {
            var random = new SeededRandom(_seed, ((long)pass << 32) + task);
            foreach (int row in blanks.AsSpan(task * RowsPerTask, Math.Min(RowsPerTask, blanks.Length - (task * RowsPerTask))))
            {
                // The rows are in the order of a hash, so a run of them is a random sample.
                int first = random.Next(donors.Length - tried + 1);
                _sources[variable]![row] = donors[first + Nearest(predictions, row, ofDonors, first, tried)];
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Nearest(float[][] predictions, int row, float[][] ofDonors, int first, int count)
    {
        Span<float> distances = stackalloc float[count];
        for (int feature = 0; feature < predictions.Length; feature++)
        {
            float own = predictions[feature][row];
            ReadOnlySpan<float> others = ofDonors[feature].AsSpan(first, count);
            for (int i = 0; i < others.Length; i++)
            {
                distances[i] += (others[i] - own) * (others[i] - own);
            }
        }

        int nearest = 0;
        for (int i = 1; i < count; i++)
        {
            nearest = distances[i] < distances[nearest] ? i : nearest;
        }

        return nearest;
    }

    // For each of the variable's first features, its least-squares prediction in every row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[][] Predict(int variable, int[] predictors, int[] donors)
    {
        (int Variable, int Feature)[] given = [.. predictors.SelectMany(FeaturesOf)];
        (int Variable, int Feature)[] all = [.. given, .. FeaturesOf(variable).Take(MostPredictedFeatures)];
        Covariances covariances = Covariances.Of(all.Length, (rows, block) => Write(all, rows, block), donors, _table.Data.Weights, _context);
        Factor factor = new Factor().Set(covariances, [.. Enumerable.Range(0, all.Length)]);
        var predictions = new float[all.Length - given.Length][];
        _context.For(predictions.Length, predicted =>
        {
            double[] slopes = factor.Slopes(given.Length + predicted, given.Length);
            predictions[predicted] = new float[_table.AllRows.Length];
            int first = 0;
            foreach (int predictor in predictors)
            {
                CodedVariable coded = _table.Variables[predictor];
                coded.AddWeighted(slopes.AsSpan(first, coded.FeatureCount), _sources[predictor] ?? _table.AllRows, predictions[predicted]);
                first += coded.FeatureCount;
            }
        });
        return predictions;
    }

    private IEnumerable<(int Variable, int Feature)> FeaturesOf(int variable) =>
        Enumerable.Range(0, _table.Variables[variable].FeatureCount).Select(feature => (variable, feature));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write((int Variable, int Feature)[] features, ReadOnlySpan<int> rows, FeatureBlock block)
    {
        Span<int> taken = stackalloc int[rows.Length];
        for (int column = 0; column < features.Length; column++)
        {
            (int variable, int feature) = features[column];
            int[] sources = _sources[variable] ?? _table.AllRows;
            for (int i = 0; i < rows.Length; i++)
            {
                taken[i] = sources[rows[i]];
            }

            _table.Variables[variable].Write(feature, taken, block[column]);
        }
    }
}
