using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Evaluation;

/// <summary>The entropy of one variable, the mutual information of two, or the multivariate information of more.</summary>
/// <remarks>The paper's equation 5, or with given variables its equation 7.</remarks>
public sealed class MutualInformation
{
    /// <summary>The information of n variables takes 2^n entropies.</summary>
    internal const int MostVariables = 16;

    private MutualInformation(IReadOnlyList<string> variables, IReadOnlyList<string> given, Complexity complexity, int rows)
    {
        Variables = variables;
        Given = given;
        Complexity = complexity;
        Rows = rows;
    }

    /// <summary>The variables that were measured.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The variables that were held fixed.</summary>
    public IReadOnlyList<string> Given { get; }

    /// <summary>In nats times rows. For three variables or more it can be negative.</summary>
    public double Information { get; private init; }

    /// <summary>The information corrected for the size of the model. For two variables, above 0 means that chance does not explain it.</summary>
    public double Regularized { get; private init; }

    /// <summary>The information in nats a row.</summary>
    public double PerRow => Rows == 0 ? 0 : Information / Rows;

    /// <summary>How the size of the model was charged.</summary>
    public Complexity Complexity { get; }

    /// <summary>The number of rows with a value in all the variables, the given ones included.</summary>
    public int Rows { get; }

    /// <summary>Measures up to 16 variables, given any others. Names may be patterns with * and ?.</summary>
    public static MutualInformation Of(
        CategoricalData data,
        IEnumerable<string> variables,
        IEnumerable<string>? given = null,
        Complexity complexity = Complexity.Nml,
        RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        context ??= RunContext.Default;
        int[] measured = Select(data.Variables, [.. variables]);
        int[] held = VariableSelection.Of(data.Variables, given, measured);
        RowScope rows = Scores.For(data, context).CompleteIn(measured, held);
        if (rows.Rows < RowScope.FewestRows)
        {
            string names = Names.List(measured.Concat(held).Select(node => data.Variables[node]));
            context.Warn($"Fewer than {RowScope.FewestRows} rows have a value in all of {names}, so the result is 0.");
        }

        (double information, double regularized) = MultivariateInformation.Of(rows, measured, held, complexity, context);
        return new(measured.Named(data.Variables), held.Named(data.Variables), complexity, rows.Rows)
        {
            Information = information,
            Regularized = regularized,
        };
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        char symbol = Variables.Count == 1 ? 'H' : 'I';
        string condition = Given.Count == 0 ? "" : $" | {string.Join(", ", Given)}";
        return $"{symbol}({string.Join("; ", Variables)}{condition})";
    }

    private static int[] Select(IReadOnlyList<string> names, string[] patterns)
    {
        // Taken quietly as one, X and X would give an entropy where an information was asked for.
        int[] selected = [];
        foreach (string pattern in patterns)
        {
            selected = [.. selected, .. VariableSelection.Of(names, [pattern], selected)];
        }

        return selected.Length switch
        {
            0 => throw new CausalDiscoveryException("NoVariables", FaultKind.InvalidArgument, "Name at least one variable to measure."),
            > MostVariables => throw new CausalDiscoveryException(
                "TooManyVariables",
                FaultKind.LimitExceeded,
                $"The information of {selected.Length} variables would take 2^{selected.Length} entropies. Name at most {MostVariables}."),
            _ => selected,
        };
    }
}
