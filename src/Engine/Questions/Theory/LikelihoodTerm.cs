namespace CausalDiscovery.Evaluation;

/// <summary>One head's part of a graph's likelihood: the sum over the ac-connected subsets made of the head and any of its tail.</summary>
public sealed class LikelihoodTerm
{
    private readonly int _rows;

    internal LikelihoodTerm(IReadOnlyList<string> head, IReadOnlyList<string> tail, double entropy, double parameters, int rows) =>
        (Head, Tail, LogLikelihood, ParameterCount, _rows) = (head, tail, 0 - entropy, parameters, rows);

    /// <summary>One variable, or several that hidden causes tie together.</summary>
    public IReadOnlyList<string> Head { get; }

    /// <summary>The variables that the head depends on. In a DAG they are its parents.</summary>
    public IReadOnlyList<string> Tail { get; }

    /// <summary>In nats a row. For one variable it is its entropy given the tail; for two, minus their information given the tail.</summary>
    public double CrossEntropy => 0 - (LogLikelihood / _rows);

    /// <summary>Minus the cross-entropy, times the rows.</summary>
    public double LogLikelihood { get; }

    /// <summary>The number of free parameters.</summary>
    public double ParameterCount { get; }

    /// <summary>Minus the log-likelihood, plus log(rows) / 2 for each parameter.</summary>
    public double Bic => (ParameterCount * Math.Log(_rows) / 2) - LogLikelihood;

    /// <inheritdoc/>
    public override string ToString() => string.Join("; ", Head) + (Tail.Count == 0 ? "" : $" | {string.Join(", ", Tail)}");
}
