using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>A term, scaled to mean 0 and variance 1 on the rows that are fitted. A term that never varies is 0.</summary>
internal sealed record ScaledTerm(ModelTerm Term, double Mean, double Scale)
{
    public double Of(ReadOnlySpan<double> values) => (Term.Of(values) - Mean) * Scale;
}

/// <summary>A scaled term with its value in each row.</summary>
internal sealed record TermColumn(ScaledTerm Scaled, double[] Values)
{
    /// <param name="rows">The explained variable, and then the causes.</param>
    /// <param name="firstPlace">The variable from which the term counts its places.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TermColumn Of(ModelTerm term, ValueRows rows, int firstPlace = 1)
    {
        double[] values = term.InRows(rows.Values.AsSpan(firstPlace));
        bool varies = values.Length > 0 && values.AsSpan().ContainsAnyExcept(values[0]);
        double mean = rows.Mean(values);
        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] -= mean;
            squares += rows.Weights[row] * values[row] * values[row];
        }

        double scale = varies && double.IsNormal(squares) ? Math.Sqrt(rows.Total / squares) : 0;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = scale > 0 ? values[row] * scale : 0;
        }

        return new(new(term, scale > 0 ? mean : 0, scale), values);
    }
}
