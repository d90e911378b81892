using System.Runtime.CompilerServices;

namespace CausalDiscovery.Information;

/// <summary>What a variable's model pays for one cell of its parents' table, by the rows in that cell.</summary>
internal abstract class CellCost(int levels, int remembered)
{
    // Zero means not yet computed. Threads that race write the same value.
    private readonly double[] _known = new double[remembered];

    public int Levels { get; } = levels;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int rows)
    {
        double[] known = _known;
        return (uint)rows >= (uint)known.Length ? Compute(rows) : known[rows] != 0 ? known[rows] : known[rows] = Compute(rows);
    }

    protected abstract double Compute(int rows);
}
