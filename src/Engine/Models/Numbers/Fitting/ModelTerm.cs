using System.Numerics;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>One term of a fitted model: a function of its causes' values, which are known by their places.</summary>
internal abstract record ModelTerm
{
    /// <summary>The nats that it must gain beyond a parameter's usual cost, for having been picked from many.</summary>
    public virtual double ChoiceCost => 2;

    public abstract double Of(ReadOnlySpan<double> values);

    /// <summary>Its value in each row, given a column for each cause.</summary>
    public abstract double[] InRows(ReadOnlySpan<double[]> columns);

    /// <summary>The factor that follows one cause, and the factor that does not. Null stands for 1.</summary>
    public abstract (ModelTerm? Own, ModelTerm? Others) Split(int place);

    /// <summary>A function of one cause.</summary>
    public abstract record Simple(int Place) : ModelTerm
    {
        public override double Of(ReadOnlySpan<double> values) => At(values[Place]);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double[] InRows(ReadOnlySpan<double[]> columns)
        {
            double[] column = columns[Place];
            var values = new double[column.Length];
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = At(column[row]);
            }

            return values;
        }

        public override (ModelTerm? Own, ModelTerm? Others) Split(int place) => place == Place ? (this, null) : (null, this);

        protected abstract double At(double value);
    }

    /// <summary>1 at one level of a category. A level of NaN stands for the words among a cause's numbers.</summary>
    public sealed record Level(int Place, double Position) : Simple(Place)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override double At(double value) => value.Equals(Position) ? 1 : 0;
    }

    /// <summary>How far a number, held between two bounds, lies from an origin. With the origin as a bound, it is a hinge.</summary>
    public sealed record Ramp(int Place, double Origin, double Low, double High) : Simple(Place)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double[] InRows(ReadOnlySpan<double[]> columns)
        {
            double[] column = columns[Place];
            var values = new double[column.Length];
            int row = 0;
            for (; row + Vector<double>.Count <= values.Length; row += Vector<double>.Count)
            {
                var some = new Vector<double>(column, row);
                Vector<double> held = Vector.Min(Vector.Max(some, new(Low)), new(High)) - new Vector<double>(Origin);
                Vector<long> isNumber = Vector.Equals(some, some);
                Vector.ConditionalSelect(isNumber, held, Vector<double>.Zero).CopyTo(values, row);
            }

            for (; row < values.Length; row++)
            {
                values[row] = At(column[row]);
            }

            return values;
        }

        protected override double At(double value) => double.IsNaN(value) ? 0 : Math.Min(Math.Max(value, Low), High) - Origin;
    }

    /// <summary>1 past a threshold.</summary>
    public sealed record Step(int Place, Jump Jump) : Simple(Place)
    {
        public override double ChoiceCost => 8;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override double At(double value) => value > Jump.Middle ? 1 : 0;
    }

    /// <summary>Of terms of two different causes.</summary>
    public sealed record Product(ModelTerm One, ModelTerm Other) : ModelTerm
    {
        public override double Of(ReadOnlySpan<double> values) => One.Of(values) * Other.Of(values);

        public override double[] InRows(ReadOnlySpan<double[]> columns)
        {
            double[] values = One.InRows(columns);
            VectorMath.Multiply(values, Other.InRows(columns), values);
            return values;
        }

        public override (ModelTerm? Own, ModelTerm? Others) Split(int place) =>
            One.Split(place).Own is not null ? (One, Other)
            : Other.Split(place).Own is not null ? (Other, One)
            : (null, this);
    }
}
