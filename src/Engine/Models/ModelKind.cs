using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Models;

/// <summary>
/// One way to model each variable of a table given its causes. This is all that the search knows of the rows,
/// so a new kind of data needs a new kind of model and no new search. Variables are numbered as in the table's sorted columns.
/// </summary>
internal abstract class ModelKind
{
    public abstract int VariableCount { get; }

    public abstract int Rows { get; }

    public abstract bool HasBlanks { get; }

    /// <summary>The kind that suits the table.</summary>
    public static ModelKind For(CategoricalData data, RunContext context)
    {
        return data.Columns is [{ Origin: LaggedColumn }, ..] ? new SeriesModels(data, OfRows) : OfRows();

        ModelKind OfRows()
        {
            bool[] isOrdered = OrderedColumns.Of(data, context);
            return isOrdered.Contains(true) ? new NumberModels(data, isOrdered, context) : new TableModels(data, context);
        }
    }

    /// <summary>Whether fitted models take and give the variable in its own units, as a number or an ordered scale, and not by level.</summary>
    public virtual bool IsNumber(int variable) => false;

    /// <summary>Whether enough rows have both variables to say anything of the pair.</summary>
    public abstract bool AreSeenTogether(int x, int y);

    /// <summary>What X says of Y beyond the given variables, on the rows that have them all.</summary>
    public abstract Dependence Test(int x, int y, int[] given);

    /// <summary>As <see cref="Test"/>, in the model for a Y that has many causes.</summary>
    public virtual Dependence TestAmongMany(int x, int y, int[] given) => Test(x, y, given);

    /// <summary>The score for a search. The table must have no blanks.</summary>
    /// <param name="dispersion">How many rows count as one.</param>
    /// <param name="chosenFrom">If the table's variables were picked from more for their ties, how many those were.</param>
    public abstract ModelScore Score(double dispersion = 1, int chosenFrom = 0);

    /// <summary>As <see cref="Test"/>, for a pair that a graph holds to be independent: how far it passes chance because rows repeat.</summary>
    public virtual Dependence TestForRepeats(int x, int y, int[] given) => Test(x, y, given);

    /// <summary>Fits one variable's model, on the rows that have it and its causes.</summary>
    public abstract LocalModel Fit(int variable, int[] causes);

    /// <summary>Starts to fill the table's blanks. Each call of the result goes on from the last one's draws.</summary>
    public abstract FillBlanks StartFilling(int seed, RunContext context);
}

/// <summary>Gives the models of a table whose blanks are drawn under an ancestral graph.</summary>
/// <param name="strength">Ranks a variable's edges, where its model cannot hold them all.</param>
internal delegate ModelKind FillBlanks(MixedGraph graph, Func<Edge, double> strength);
