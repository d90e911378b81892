using CausalDiscovery.Data;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Benchmarks;

/// <summary>A model that gives rows, and the true rate or mean of a variable with another one set.</summary>
internal abstract class KnownModel
{
    /// <summary>The true DAG.</summary>
    public abstract CausalGraph Graph { get; }

    public abstract CategoricalData Sample(int rows, int seed, IReadOnlyList<string> hidden);

    /// <summary>What the answer should have been, from many rows drawn with its cause set to its level.</summary>
    public abstract double Truth(CausalEffect answer);

    /// <summary>The true rate or mean of the answer's effect with nothing set.</summary>
    public abstract double AsThingsAre(CausalEffect answer);

    /// <summary>The unit in which errors in this variable are counted: 1 for a rate, and the standard deviation for a mean.</summary>
    public virtual double Unit(string variable) => 1;
}
