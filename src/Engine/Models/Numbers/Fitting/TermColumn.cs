using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        bool varies = MemoryMarshal.Cast<double, long>(values) is [long first, ..] bits && bits.ContainsAnyExcept(first);
        double mean = rows.Mean(values);
        VectorMath.ShiftAndScale(values, -mean, 1);
        double squares = VectorMath.WeightedSquares(values, rows.Weights);
        double scale = varies && double.IsNormal(squares) ? Math.Sqrt(rows.Total / squares) : 0;
        if (scale > 0)
        {
            VectorMath.ShiftAndScale(values, 0, scale);
        }
        else
        {
            Array.Clear(values);
        }

        return new(new(term, scale > 0 ? mean : 0, scale), values);
    }
}
