using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A variable's counts by its parents' levels in a filled table, kept up to date as blanks are drawn anew.</summary>
internal sealed class FamilyTable
{
    private const int MostCells = 1 << 16;

    // Each cell of the parents starts with this many rows, spread as the variable is overall.
    private const double PriorRows = 1;

    private readonly ColumnCodes[] _codes;
    private readonly int[] _strides;
    private readonly int[] _weights;
    private readonly int[] _counts;
    private readonly int[] _totals;
    private readonly double[] _shares;

    /// <param name="parents">The strongest first. Those that would make the table too large are left out.</param>
    public FamilyTable(int node, IEnumerable<int> parents, ColumnCodes[] codes, int[] levels, int[] weights, double[] shares)
    {
        List<int> members = [node];
        List<int> strides = [0];
        int parentCells = 1;
        foreach (int parent in parents)
        {
            if ((long)parentCells * levels[parent] * levels[node] <= MostCells)
            {
                members.Add(parent);
                strides.Add(parentCells);
                parentCells *= levels[parent];
            }
        }

        Members = [.. members];
        _strides = [.. strides];
        _weights = weights;
        _shares = shares;
        _codes = Array.ConvertAll(Members, member => codes[member]);
        _counts = new int[parentCells * shares.Length];
        _totals = new int[parentCells];
        for (int row = 0; row < weights.Length; row++)
        {
            Count(row, 1);
        }
    }

    /// <summary>The variable, then its parents.</summary>
    public int[] Members { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int row, int sign)
    {
        int cell = ParentCell(row);
        _totals[cell] += sign * _weights[row];
        _counts[(cell * _shares.Length) + _codes[0][row]] += sign * _weights[row];
    }

    /// <summary>
    /// Multiplies the odds of each of a member's levels by the scale and by this table's probability for the row with that level,
    /// and gives their sum. The row itself is not counted, or a draw would confirm itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weigh(int member, int row, double[] odds, double scale)
    {
        int place = Array.IndexOf(Members, member);
        bool isChild = place == 0;
        int present = _codes[place][row];
        int ownCell = ParentCell(row);
        int ownLevel = _codes[0][row];
        int weight = _weights[row];
        double sum = 0;
        for (int level = 0; level < odds.Length; level++)
        {
            int cell = isChild ? ownCell : ownCell + ((level - present) * _strides[place]);
            int child = isChild ? level : ownLevel;
            double count = _counts[(cell * _shares.Length) + child] - (level == present ? weight : 0) + (PriorRows * _shares[child]);
            double total = _totals[cell] - (cell == ownCell ? weight : 0) + PriorRows;
            odds[level] *= scale * count / total;
            sum += odds[level];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ParentCell(int row)
    {
        int cell = 0;
        for (int i = 1; i < _codes.Length; i++)
        {
            cell += _codes[i][row] * _strides[i];
        }

        return cell;
    }
}
