namespace CausalDiscovery.Models;

/// <summary>The features of one test, laid out as those of the given variables and then those of the tested two.</summary>
internal sealed class TestLayout
{
    // Joint effects are added only as far as so many rows are left for each feature.
    private const int RowsPerFeature = 10;

    // In nats a row.
    private const double LeastGainOfProducts = 0.02;

    private readonly FeatureTable _table;
    private readonly int[] _incomplete;
    private readonly int[] _variables;
    private readonly int[][] _features;
    private readonly int[] _given;
    private readonly int[] _ofX;
    private readonly int[] _ofY;

    // Each laid-out feature's number in the table.
    private readonly int[] _numbers;

    /// <param name="incomplete">The stored rows that lack any of the variables.</param>
    /// <param name="variables">The given ones, and last the tested two.</param>
    /// <param name="features">For each variable, positions among its own features.</param>
    public TestLayout(FeatureTable table, int[] incomplete, int[] variables, int[][] features)
    {
        _table = table;
        _incomplete = incomplete;
        _variables = variables;
        _features = features;
        _numbers = [.. variables.SelectMany((variable, place) => features[place].Select(feature => table.FirstFeature(variable) + feature))];
        int[] positions = [.. Enumerable.Range(0, _numbers.Length)];
        int tested = features[^2].Length + features[^1].Length;
        _given = positions[..^tested];
        _ofX = positions[^tested..^features[^1].Length];
        _ofY = positions[^features[^1].Length..];
    }

    /// <summary>The tie with the given variables' effects added up. Without blanks, it reads no rows.</summary>
    public Dependence Additive()
    {
        if (_incomplete.Length == 0)
        {
            return Measure(_table.Covariances, InTable(_given), InTable(_ofX), InTable(_ofY));
        }

        bool areFew = 2 * _incomplete.Length < _table.AllRows.Length;
        Covariances ofComplete = areFew
            ? _table.Covariances.Without(_numbers, CovariancesOf(_incomplete, []))
            : CovariancesOf(_table.CompleteRows(_variables), []);
        return Measure(ofComplete, _given, _ofX, _ofY);
    }

    /// <summary>The tie on about a share of the rows, before and after the given variables' joint effects are held fixed as well.</summary>
    public (Dependence Before, Dependence After) WithJointEffects(double share)
    {
        int[] rows = _table.CompleteRows(_variables, share);
        int[] sizes = [.. _features[..^2].Select(features => features.Length)];
        int[] firsts = [.. sizes.Select((_, place) => sizes[..place].Sum()).Where((_, place) => sizes[place] > 0)];
        int[] predicted = [.. _ofX.Take(1), .. _ofY.Take(1)];
        int room = (rows.Length / RowsPerFeature) - _given.Length;
        var joint = new JointEffects(_table.Covariances, InTable(_given), InTable(predicted), _given, firsts, room);
        Covariances covariances = CovariancesOf(rows, [joint]);
        Dependence before = Measure(covariances, _given, _ofX, _ofY);
        int[] widened = [.. _given, .. Enumerable.Range(_numbers.Length, joint.Count)];
        if (!predicted.Any(feature => ProductsMatter(covariances, widened, joint.Products, feature)))
        {
            return (before, Measure(covariances, widened, _ofX, _ofY));
        }

        // The predictions left the products out, so they are made again with them.
        var again = new JointEffects(covariances, widened, predicted, widened, [], room - joint.Count);
        int[] widest = [.. widened, .. Enumerable.Range(_numbers.Length + joint.Count, again.Count)];
        return (before, Measure(CovariancesOf(rows, [joint, again]), widest, _ofX, _ofY));
    }

    // The products are the last of the given features.
    private static bool ProductsMatter(Covariances covariances, int[] given, int products, int feature)
    {
        Dependence tie = Measure(covariances, given[..^products], given[^products..], [feature]);
        return tie.Surplus(1) > LeastGainOfProducts * covariances.Rows;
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

    private Covariances CovariancesOf(int[] rows, JointEffects[] joints)
    {
        return Covariances.Of(_numbers.Length + joints.Sum(joint => joint.Count), WriteAll, rows, _table.Data.Weights, RunContext.OneThread);

        void WriteAll(ReadOnlySpan<int> some, FeatureBlock block)
        {
            Write(some, block);
            int column = _numbers.Length;
            foreach (JointEffects joint in joints)
            {
                joint.Write(block, column);
                column += joint.Count;
            }
        }
    }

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
