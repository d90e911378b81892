using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>Finds a model's terms: a line or levels for each cause, and such bends, jumps and products as the rows support.</summary>
/// <param name="rows">The explained variable, and then the causes.</param>
/// <param name="isNumber">For each cause.</param>
internal sealed class TermSearch(ValueRows rows, bool[] isNumber)
{
    private const int MostLevels = 100;
    private const int MostMultiplied = 8;

    // A bend or a jump needs this many rows on each side.
    private const int FewestRowsAside = 10;

    private static readonly double[] BendShares = [0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97, 0.99];

    private readonly Quantiles?[] _quantiles = [.. isNumber.Select((number, place) => number ? rows.QuantilesOf(place + 1) : null)];

    /// <param name="responses">Each has mean 0 and variance 1.</param>
    public StepwiseFit Run(double[][] responses)
    {
        int[] places = [.. Enumerable.Range(0, isNumber.Length)];
        int[] numbers = Array.FindAll(places, place => isNumber[place]);
        List<TermColumn>[] plainOf = Array.ConvertAll(places, place => Columns(Plain(place)));
        List<TermColumn> plain = [.. plainOf.SelectMany(terms => terms)];
        List<TermColumn> bends = Columns(numbers.SelectMany(Bends));
        var smooth = new StepwiseFit(rows, plain, bends, responses);

        // A jump shows most sharply in what the smooth fit leaves.
        double[][] residuals = [.. responses.Select((_, response) => smooth.Residuals(response))];
        IEnumerable<ModelTerm> steps = numbers.SelectMany(place => SharpestStep(place, residuals));
        return new(rows, plain, [.. bends, .. Columns(steps.Concat(Products(plainOf, responses)))], responses);
    }

    private List<TermColumn> Columns(IEnumerable<ModelTerm> terms) =>
        [.. terms.Select(term => TermColumn.Of(term, rows)).Where(column => column.Scaled.Scale > 0)];

    private IEnumerable<ModelTerm> Plain(int place)
    {
        if (_quantiles[place] is { } quantiles)
        {
            (double low, double high) = quantiles.Fences();
            return [new ModelTerm.Ramp(place, quantiles.At(0.5), low, high), new ModelTerm.Level(place, double.NaN)];
        }

        // The commonest level is the one that the others are measured from.
        return rows.LevelsFromCommonest(place + 1).Skip(1).Take(MostLevels).Select(level => new ModelTerm.Level(place, level));
    }

    private IEnumerable<ModelTerm> Bends(int place)
    {
        Quantiles quantiles = _quantiles[place]!;
        (double low, double high) = quantiles.Fences();
        double median = quantiles.At(0.5);

        // Each hinge opens towards its nearer end, so that one alone can fit an effect in a tail.
        return BendShares
            .Where(share => Math.Min(share, 1 - share) * quantiles.Total * rows.Evidence >= FewestRowsAside)
            .Select(quantiles.At)
            .Distinct()
            .Select(knot => knot < median ? new ModelTerm.Ramp(place, knot, low, knot) : new ModelTerm.Ramp(place, knot, knot, high));
    }

    // The threshold at which the residuals just below differ most from those just above, if there is room for any.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<ModelTerm> SharpestStep(int place, double[][] residuals)
    {
        Quantiles quantiles = _quantiles[place]!;
        double[] values = rows.Values[place + 1];
        int[] order = quantiles.Order;
        var sums = new double[residuals.Length];
        double below = 0;
        double bestContrast = 0;
        Jump? best = null;
        for (int rank = 0; rank + 1 < order.Length; rank++)
        {
            int row = order[rank];
            double squares = 0;
            below += rows.Weights[row];
            for (int response = 0; response < sums.Length; response++)
            {
                sums[response] += rows.Weights[row] * residuals[response][row];
                squares += sums[response] * sums[response];
            }

            double above = quantiles.Total - below;
            bool isCut = values[row] < values[order[rank + 1]] && Math.Min(below, above) * rows.Evidence >= FewestRowsAside;
            if (isCut && squares / (below * above) > bestContrast)
            {
                bestContrast = squares / (below * above);
                best = new(values[row], values[order[rank + 1]]);
            }
        }

        return best is { } jump ? [new ModelTerm.Step(place, jump)] : [];
    }

    private double[] Weighted(double[] column)
    {
        var weighted = new double[column.Length];
        VectorMath.Multiply(column, rows.Weights, weighted);
        return weighted;
    }

    // Products of the plain terms that matter most, each with those of other causes.
    private IEnumerable<ModelTerm> Products(List<TermColumn>[] plainOf, double[][] responses)
    {
        double[][] weighted = Array.ConvertAll(responses, Weighted);
        (int Place, ModelTerm Term)[] strongest = [.. plainOf
            .SelectMany((terms, place) => terms.Select(column => (Place: place, Column: column)))
            .OrderByDescending(term => weighted.Sum(response => Math.Abs(VectorMath.Dot(response, term.Column.Values))))
            .Take(MostMultiplied)
            .Select(term => (term.Place, term.Column.Scaled.Term))];
        return strongest.SelectMany((one, rank) => strongest[..rank]
            .Where(other => other.Place != one.Place)
            .Select(other => new ModelTerm.Product(one.Term, other.Term)));
    }
}
