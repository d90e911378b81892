namespace CausalDiscovery.Models;

/// <summary>The features of one test, laid out as those of the given variables and then those of the tested two.</summary>
internal sealed class TestLayout
{
    private readonly FeatureTable _table;
    private readonly int[] _variables;
    private readonly int[][] _features;
    private readonly int[] _given;
    private readonly int[] _ofX;
    private readonly int[] _ofY;

    // Each laid-out feature's number in the table.
    private readonly int[] _numbers;

    /// <param name="variables">The given ones, and last the tested two.</param>
    /// <param name="features">For each variable, positions among its own features.</param>
    public TestLayout(FeatureTable table, int[] variables, int[][] features)
    {
        _table = table;
        _variables = variables;
        _features = features;
        _numbers = [.. variables.SelectMany((variable, place) => features[place].Select(feature => table.FirstFeature(variable) + feature))];
        int[] positions = [.. Enumerable.Range(0, _numbers.Length)];
        int tested = features[^2].Length + features[^1].Length;
        _given = positions[..^tested];
        _ofX = positions[^tested..^features[^1].Length];
        _ofY = positions[^features[^1].Length..];
    }

    /// <summary>It reads no rows, so none of the variables may have blanks.</summary>
    public Dependence OnWholeTable() => Measure(_table.Covariances, InTable(_given), InTable(_ofX), InTable(_ofY));

    public Dependence On(int[] rows) => Measure(CovariancesOf(rows, _numbers.Length, Write), _given, _ofX, _ofY);

    /// <summary>The tie on some rows, before and after the given variables' joint effects are held fixed as well.</summary>
    public (Dependence Before, Dependence After) WithJointEffects(int[] rows)
    {
        int[] sizes = [.. _features[..^2].Select(features => features.Length)];
        var joint = new JointEffects(_table.Covariances, InTable(_given), sizes, InTable(_ofX), InTable(_ofY), rows.Length);
        Covariances covariances = CovariancesOf(rows, _numbers.Length + joint.Count, (some, block) =>
        {
            Write(some, block);
            joint.Write(block, _numbers.Length);
        });
        int[] widened = [.. _given, .. Enumerable.Range(_numbers.Length, joint.Count)];
        return (Measure(covariances, _given, _ofX, _ofY), Measure(covariances, widened, _ofX, _ofY));
    }

    // Wilks's likelihood ratio with Bartlett's correction. Features that the given ones fix entirely count for nothing.
    private static Dependence Measure(Covariances covariances, int[] given, int[] ofX, int[] ofY)
    {
        var factor = new Factor();
        double alone = factor.Set(covariances, [.. given, .. ofY]).LogDeterminantOfLast(ofY.Length);
        int rankOfGiven = factor.Rank(given.Length);
        int rankOfY = factor.Rank(given.Length + ofY.Length) - rankOfGiven;
        double beside = factor.Set(covariances, [.. given, .. ofX, .. ofY]).LogDeterminantOfLast(ofY.Length);
        int rankOfX = factor.Rank(given.Length + ofX.Length) - rankOfGiven;
        double freeRows = covariances.Rows - 1 - rankOfGiven - ((rankOfX + rankOfY + 1) / 2.0);
        bool hasRowsToSpare = covariances.Rows > rankOfGiven + rankOfX + rankOfY + 1;
        return hasRowsToSpare ? new(Math.Max(0, freeRows * (alone - beside) / 2), rankOfX * rankOfY / 2.0, covariances.Rows) : new(0, 0, covariances.Rows);
    }

    private int[] InTable(int[] positions) => Array.ConvertAll(positions, position => _numbers[position]);

    private Covariances CovariancesOf(int[] rows, int count, WriteFeatures write) =>
        Covariances.Of(count, write, rows, _table.Data.Weights, RunContext.OneThread);

    private void Write(ReadOnlySpan<int> rows, FeatureBlock block)
    {
        int column = 0;
        for (int place = 0; place < _variables.Length; place++)
        {
            foreach (int feature in _features[place])
            {
                _table.Variables[_variables[place]].Write(feature, rows, block[column++]);
            }
        }
    }
}
