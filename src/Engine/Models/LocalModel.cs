namespace CausalDiscovery.Models;

/// <summary>How one variable depends on given causes, fitted to a table.</summary>
internal abstract class LocalModel(int variable, int[] causes)
{
    public int Variable => variable;

    public int[] Causes => causes;

    /// <summary>The chance of each of a category's levels or, for a number, its mean alone.</summary>
    /// <param name="values">One for each of <see cref="Causes"/>: a number, or the position of a category's level.</param>
    public abstract double[] Predict(ReadOnlySpan<double> values);

    /// <summary>The threshold at which the prediction jumps as one cause grows, if it has one.</summary>
    /// <param name="place">The cause's position in <see cref="Causes"/>.</param>
    public virtual Jump? JumpAlong(int place) => null;
}
