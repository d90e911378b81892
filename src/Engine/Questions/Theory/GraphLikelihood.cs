using System.Numerics;
using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Evaluation;

/// <summary>
/// How well an ancestral graph fits a table: the paper's Theorem 1 (equation 12) and Proposition 3. Equivalent graphs fit equally well.
/// </summary>
public sealed class GraphLikelihood
{
    /// <summary>A head of n variables takes 2^n entropies. This is the limit for all heads together.</summary>
    internal const int MostEntropies = 1_000_000;

    private GraphLikelihood(int rows, LikelihoodTerm[] terms)
    {
        Rows = rows;
        Terms = terms.ToFixedList();
    }

    /// <summary>In nats a row. Lower is better, but more edges tend to lower it.</summary>
    public double CrossEntropy => Terms.Sum(term => term.CrossEntropy);

    /// <summary>Minus the cross-entropy, times the rows.</summary>
    public double LogLikelihood => Terms.Sum(term => term.LogLikelihood);

    /// <summary>Minus the log-likelihood, plus log(rows) / 2 for each parameter. Lower is better.</summary>
    public double Bic => Terms.Sum(term => term.Bic);

    /// <summary>The number of free parameters, which can pass any integer type.</summary>
    public double ParameterCount => Terms.Sum(term => term.ParameterCount);

    /// <summary>The number of rows used: those with a value in all the graph's variables.</summary>
    public int Rows { get; }

    /// <summary>The part of each head. They add up to the whole.</summary>
    public IReadOnlyList<LikelihoodTerm> Terms { get; }

    /// <summary>Measures an ancestral graph or a PAG on the given data, or else on its own.</summary>
    public static GraphLikelihood Of(CausalGraph graph, CategoricalData? data = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        MixedGraph ancestral = AncestralForm.Of(graph, context);
        data = StepInput.DataFor(graph, data);
        List<HeadAndTail> heads = AffordableHeads(ancestral, graph.Variables, context);
        RowScope rows = Scores.For(CompleteRows(data, context), context).CompleteIn([]);
        var terms = new LikelihoodTerm[heads.Count];
        context.For(heads.Count, index => terms[index] = Term(heads[index], rows, graph.Variables, context), "Measuring the likelihood");
        return new(rows.Rows, terms);
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"cross-entropy {CrossEntropy:0.0000}, BIC {Bic:0.0}");

    private static List<HeadAndTail> AffordableHeads(MixedGraph graph, IReadOnlyList<string> variables, RunContext context)
    {
        var heads = new List<HeadAndTail>();
        double entropies = 0;
        foreach (HeadAndTail term in HeadsAndTails.Of(graph).All(cancellation: context.Cancellation))
        {
            heads.Add(term);
            entropies += Math.Pow(2, term.Head.Length);
            if (entropies > MostEntropies)
            {
                throw DistrictTooLarge(graph, variables);
            }
        }

        return heads;
    }

    private static CausalDiscoveryException DistrictTooLarge(MixedGraph graph, IReadOnlyList<string> variables)
    {
        int[] largest = Enumerable.Range(0, graph.Count).Select(node => graph.District(node).ToArray()).MaxBy(district => district.Length)!;
        return new(
            "DistrictTooLarge",
            FaultKind.LimitExceeded,
            $"The likelihood would take more than {MostEntropies:N0} entropies, which is the limit. "
            + $"Bidirected edges join {largest.Length:N0} variables into one district: {Names.List(largest.Named(variables))}. "
            + $"Measure a graph with fewer of those edges.");
    }

    // The terms are added up, so all must be taken on the same rows.
    private static CategoricalData CompleteRows(CategoricalData data, RunContext context)
    {
        CategoricalColumn[] incomplete =
            [.. data.SortedColumns.Where(column => column.MissingCount > 0).OrderByDescending(column => column.MissingCount)];
        if (incomplete.Length == 0 && data.RowCount > 0)
        {
            return data;
        }

        int[] kept = [.. Enumerable.Range(0, data.StoredRowCount).Where(IsComplete)];
        CategoricalData complete = data.SelectRows(kept, data.Weights is { } weights ? Array.ConvertAll(kept, row => weights[row]) : null);
        string blanks = $"Most blanks are in {Names.List(incomplete.Take(3).Select(column => column.Name))}.";
        if (complete.RowCount < RowScope.FewestRows)
        {
            throw new CausalDiscoveryException(
                "TooFewCompleteRows",
                FaultKind.InvalidData,
                $"The likelihood needs {RowScope.FewestRows} rows with a value in every variable, and there are {complete.RowCount}. "
                + $"{blanks} {GraphRemedies.HideVariables} takes variables out.");
        }

        context.Warn($"The likelihood uses the {complete.RowCount:N0} of {data.RowCount:N0} rows that have a value in every variable. {blanks}");
        return complete;

        bool IsComplete(int row) => Array.TrueForAll(incomplete, column => column.Codes[row] < column.Levels.Count);
    }

    // Equation 12 sums over the ac-connected subsets, each of which is one head with a part of its tail. Summed over those parts,
    // a head's terms come to the entropies of its subsets, each with the whole tail, and with a minus where an odd number is left out.
    private static LikelihoodTerm Term(HeadAndTail term, RowScope rows, IReadOnlyList<string> variables, RunContext context)
    {
        (int[] head, int[] tail) = term;
        double entropy = 0;
        for (int members = 0; members < 1 << head.Length; members++)
        {
            context.ThrowIfCancelled();
            int leftOut = head.Length - BitOperations.PopCount((uint)members);
            entropy += (leftOut % 2 == 0 ? 1 : -1) * rows.Counts(tail, Subsets.Of(head, members)).Entropy;
        }

        // Sorted, so that a product too large to be exact does not depend on the variables' names.
        IEnumerable<int> factors = tail.Select(rows.Levels).Concat(head.Select(node => rows.Levels(node) - 1));
        double parameters = factors.Order().Aggregate(1.0, (product, factor) => product * factor);
        return new(head.Named(variables), tail.Named(variables), entropy, parameters, rows.Rows);
    }
}
