namespace CausalDiscovery.Models;

/// <summary>One term of a fitted model: a function of its causes' values, which are known by their places.</summary>
internal abstract record ModelTerm
{
    /// <summary>The nats that it must gain beyond a parameter's usual cost, for having been picked from many.</summary>
    public virtual double ChoiceCost => 2;

    public abstract double Of(ReadOnlySpan<double> values);

    /// <summary>1 at one level of a category. A level of NaN stands for the words among a cause's numbers.</summary>
    public sealed record Level(int Place, double Position) : ModelTerm
    {
        public override double Of(ReadOnlySpan<double> values) => values[Place].Equals(Position) ? 1 : 0;
    }

    /// <summary>How far a number, held between two bounds, lies from an origin. With the origin as a bound, it is a hinge.</summary>
    public sealed record Ramp(int Place, double Origin, double Low, double High) : ModelTerm
    {
        public override double Of(ReadOnlySpan<double> values) => double.IsNaN(values[Place]) ? 0 : Math.Clamp(values[Place], Low, High) - Origin;
    }

    /// <summary>1 past a threshold.</summary>
    public sealed record Step(int Place, Jump Jump) : ModelTerm
    {
        public override double ChoiceCost => 8;

        public override double Of(ReadOnlySpan<double> values) => values[Place] > Jump.Middle ? 1 : 0;
    }

    public sealed record Product(ModelTerm One, ModelTerm Other) : ModelTerm
    {
        public override double Of(ReadOnlySpan<double> values) => One.Of(values) * Other.Of(values);
    }
}
