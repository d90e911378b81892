using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>Least squares by the sweep operator, which takes one column into the fit, or out again, without going back to the rows.</summary>
internal sealed class SweptMatrix
{
    private readonly double[][] _cells;
    private readonly bool[] _isIn;

    /// <summary>Starts from the columns' weighted sums of products, with none in the fit.</summary>
    /// <param name="ridge">Added to each column's sum of squares.</param>
    public SweptMatrix(IReadOnlyList<double[]> columns, double[] weights, double ridge)
    {
        _isIn = new bool[columns.Count];
        _cells = [.. columns.Select(_ => new double[columns.Count])];
        var weighted = new double[weights.Length];
        for (int a = 0; a < columns.Count; a++)
        {
            VectorMath.Multiply(columns[a], weights, weighted);
            for (int b = 0; b <= a; b++)
            {
                _cells[a][b] = VectorMath.Dot(weighted, columns[b]);
                _cells[b][a] = _cells[a][b];
            }

            _cells[a][a] += ridge;
        }
    }

    private SweptMatrix(double[][] cells)
    {
        _cells = cells;
        _isIn = new bool[cells.Length];
    }

    /// <summary>
    /// For two columns outside the fit, the sum of products of their residuals. For one inside and one outside, the slope.
    /// For two inside, minus the inverse of the sums of products.
    /// </summary>
    public double this[int a, int b] => _cells[a][b];

    /// <summary>With every column in the fit, from their sums of products and a ridge for each.</summary>
    public static SweptMatrix Inverted(double[][] products, double[] ridges)
    {
        var matrix = new SweptMatrix(Array.ConvertAll(products, line => line.ToArray()));
        for (int column = 0; column < ridges.Length; column++)
        {
            matrix._cells[column][column] += ridges[column];
            matrix.Toggle(column);
        }

        return matrix;
    }

    /// <summary>The slopes for a response, from its sum of products with each column. All must be in the fit.</summary>
    public double[] Solve(double[] sums) => Array.ConvertAll(_cells, line => -VectorMath.Dot(line, sums));

    public bool IsIn(int column) => _isIn[column];

    /// <summary>Takes the column into the fit, or out of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Toggle(int column)
    {
        double[] pivotRow = _cells[column];
        double pivot = pivotRow[column];
        for (int a = 0; a < _cells.Length; a++)
        {
            if (a != column)
            {
                VectorMath.AddScaled(_cells[a], pivotRow, -pivotRow[a] / pivot);
            }
        }

        for (int a = 0; a < _cells.Length; a++)
        {
            pivotRow[a] /= _isIn[column] ? -pivot : pivot;
            _cells[a][column] = pivotRow[a];
        }

        pivotRow[column] = -1 / pivot;
        _isIn[column] = !_isIn[column];
    }
}
