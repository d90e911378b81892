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
        if ((uint)rows >= (uint)known.Length)
        {
            return Compute(rows);
        }

        double cost = known[rows];
        if (cost == 0)
        {
            cost = Compute(rows);
            known[rows] = cost;
        }

        return cost;
    }

    protected abstract double Compute(int rows);
}
