namespace CausalDiscovery.Models;

/// <summary>Fits some responses by least squares on the plain terms, and on those of the others that pay for themselves.</summary>
internal sealed class StepwiseFit
{
    // A term stays out if those in the fit leave less than this share of its variance.
    private const double LeastNovelty = 1e-7;
    private const int MostMoves = 200;

    private readonly ValueRows _rows;
    private readonly List<TermColumn> _terms;
    private readonly double[][] _responses;
    private readonly SweptMatrix _matrix;

    // For each plain term, the share of its variance that the other plain terms leave.
    private readonly double[] _ownShares;

    /// <param name="responses">Each has mean 0.</param>
    public StepwiseFit(ValueRows rows, List<TermColumn> plain, List<TermColumn> optional, double[][] responses)
    {
        _rows = rows;
        _terms = [.. plain, .. optional];
        _responses = responses;
        _matrix = new([.. _terms.Select(term => term.Values), .. responses], rows.Weights, ridge: 0);
        for (int term = 0; term < plain.Count; term++)
        {
            if (CanToggle(term))
            {
                _matrix.Toggle(term);
            }
        }

        _ownShares = [.. plain.Select((_, term) => _matrix.IsIn(term) ? -1 / (_matrix[term, term] * rows.Total) : 0)];
        int[] movable = [.. Enumerable.Range(plain.Count, optional.Count)];
        for (int move = 0; move < MostMoves; move++)
        {
            int best = movable.Where(CanToggle).DefaultIfEmpty(-1).MaxBy(term => term < 0 ? 0 : Benefit(term));
            if (best < 0 || !(Benefit(best) > 0))
            {
                break;
            }

            _matrix.Toggle(best);
        }
    }

    public TermColumn[] Chosen => [.. Inside.Select(term => _terms[term])];

    private IEnumerable<int> Inside => Enumerable.Range(0, _terms.Count).Where(_matrix.IsIn);

    /// <summary>One for each of <see cref="Chosen"/>.</summary>
    public double[] Slopes(int response) => [.. Inside.Select(term => _matrix[term, _terms.Count + response])];

    /// <summary>The share of a cause's variance that the other causes leave. Only that part tells of its own effect.</summary>
    public double OwnShare(int place) =>
        _ownShares.Where((_, term) => _terms[term].Scaled.Term.Split(place).Own is not null).DefaultIfEmpty().Max();

    /// <summary>The variance of a response's residuals.</summary>
    public double Unexplained(int response) => Math.Max(0, _matrix[_terms.Count + response, _terms.Count + response]) / _rows.Total;

    public double[] Residuals(int response)
    {
        double[] residuals = [.. _responses[response]];
        foreach ((TermColumn term, double slope) in Chosen.Zip(Slopes(response)))
        {
            VectorMath.AddScaled(residuals, term.Values, -slope);
        }

        return residuals;
    }

    private bool CanToggle(int term) => _matrix.IsIn(term) || _matrix[term, term] > LeastNovelty * _rows.Total;

    // What taking the term in, or out, would gain in log-likelihood, net of its cost.
    private double Benefit(int term)
    {
        double rows = _rows.Total * _rows.Evidence;
        double gain = 0;
        for (int response = _terms.Count; response < _terms.Count + _responses.Length; response++)
        {
            // The floor keeps rounding errors in an exact fit from counting as something to explain.
            double floor = LeastNovelty * _rows.Total;
            double before = Math.Max(0, _matrix[response, response]);
            double after = Math.Max(0, before - (_matrix[term, response] * _matrix[term, response] / _matrix[term, term]));
            gain += rows * Math.Log((before + floor) / (after + floor)) / 2;
        }

        double cost = (_responses.Length * Math.Log(Math.Max(1, rows)) / 2) + _terms[term].Scaled.Term.ChoiceCost;
        return _matrix.IsIn(term) ? gain + cost : gain - cost;
    }
}
