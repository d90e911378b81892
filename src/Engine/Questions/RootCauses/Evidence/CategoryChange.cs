using System.Runtime.CompilerServices;

namespace CausalDiscovery.Incidents;

/// <summary>Tests whether a category's levels have other shares in the incident than in the baseline, among rows whose causes are alike.</summary>
internal sealed class CategoryChange
{
    private readonly Comparison _rows;
    private readonly Metric _metric;
    private readonly RowGrouping _groups;
    private readonly Scope _scope;
    private readonly LevelTally _usual;

    private CategoryChange(Comparison rows, Metric metric, RowGrouping groups, Scope scope)
    {
        _rows = rows;
        _metric = metric;
        _groups = groups;
        _scope = scope;
        _usual = new(metric, groups, scope.Before);
    }

    private int Levels => _metric.Levels.Length;

    public static Change Of(Comparison rows, Metric metric, Link[] causes, Scope[] scopes)
    {
        RowGrouping groups = RowGrouping.Of(rows, metric, causes);
        return scopes.Select(scope => new CategoryChange(rows, metric, groups, scope))
            .Select(test => rows.IsOneRow ? test.OfOneRow() : test.OfWindows())
            .Aggregate((best, next) => best.OrStronger(next));
    }

    // The share of like rows whose level is as rare as this one, or rarer.
    private Change OfOneRow()
    {
        int row = _scope.After[0];
        int level = (int)_metric.Values[row];
        int[] counts = _usual.CountsIn(_groups.GroupOf[row]);
        double chance = (counts.Where(count => count <= counts[level]).Sum() + 1.0) / (counts.Sum() + 1);
        return new(-Math.Log(chance), ChangeKind.Level, _scope, _scope.Whole)
        {
            Size = Math.Abs(Models.Curves.NormalScore(chance / 2)),
            Level = level,
            Expected = ExpectedShare(level),
        };
    }

    private Change OfWindows()
    {
        Finding best = _scope.Windows.Select(Strongest).MaxBy(finding => finding.Gain - finding.Window.Cost)!;
        (double inflation, double freedom) = best.Gain > 1 ? Likeness(best) : (1, 1);
        bool isMismatch = best.Tested == Levels;
        double tried = Math.Log(Math.Max(1, Levels == 2 ? 1 : Levels) + (_groups.Count > 1 ? 1 : 0));
        double evidence = Surprise.OfGain(best.Gain, inflation * _rows.Repeats(_metric.Name), freedom) - tried - best.Window.Cost - _scope.Cost;
        double perRow = (1.0 / Math.Max(1, best.Rows)) + (1.0 / Math.Max(1, _usual.Total));
        return new(Math.Max(0, evidence), isMismatch ? ChangeKind.Mismatch : ChangeKind.Level, _scope, best.Window)
        {
            Size = Math.Sqrt(2 * best.Gain * perRow),
            Level = best.Risen,
            Expected = ExpectedShare(best.Risen),
        };
    }

    private Func<int, double> ExpectedShare(int level) => row => _usual.ShareIn(_groups.GroupOf[row], level);

    // One test for each level, and a last one for the rows that lack their group's commonest level.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Finding Strongest(Window window)
    {
        var now = new LevelTally(_metric, _groups, _scope.After.AsSpan(window.Start..window.End));
        CountTest[] tests = [.. Enumerable.Range(0, Levels + 1).Select(_ => new CountTest())];
        for (int group = 0; group < _groups.Count; group++)
        {
            (int rowsBefore, int rowsAfter) = (_usual.RowsIn(group), now.RowsIn(group));
            if (rowsBefore == 0 || rowsAfter == 0)
            {
                continue;
            }

            int[] before = _usual.CountsIn(group);
            int[] after = now.CountsIn(group);
            int commonest = 0;
            for (int level = 0; level < before.Length; level++)
            {
                tests[level].Add(before[level], rowsBefore, after[level], rowsAfter);
                commonest = before[level] + after[level] > before[commonest] + after[commonest] ? level : commonest;
            }

            tests[Levels].Add(rowsBefore - before[commonest], rowsBefore, rowsAfter - after[commonest], rowsAfter);
        }

        double[] gains = Array.ConvertAll(tests, test => Math.Abs(test.Deviate) > 1 ? test.Gain() : 0);
        int risen = Enumerable.Range(0, Levels).MaxBy(level => (Math.Sign(tests[level].Excess) * gains[level], tests[level].Excess, -_metric.UsualCounts[level]));

        // Going against the causes is worth a mention only if no level says nearly as much.
        int tested = Enumerable.Range(0, Levels + 1).MaxBy(test => test < Levels ? gains[test] : tests[test].Excess > 0 ? 0.8 * gains[test] : 0);
        return new(gains[tested], tested, risen, window, now.Total);
    }

    // How many rows count as one. A level that the baseline hardly has is taken to last as long as the commonest.
    private (double Inflation, double Freedom) Likeness(Finding finding)
    {
        if (!_rows.IsOrdered)
        {
            return (1, 1);
        }

        int commonest = Array.IndexOf(_metric.UsualCounts, _metric.UsualCounts.Max());
        return new[] { finding.Tested < Levels ? finding.Tested : finding.Risen, commonest }.Distinct().Select(Of).Max();

        (double, double) Of(int level)
        {
            Func<int, double> expected = ExpectedShare(level);
            double[] rests = _metric.Indicator(level);
            Array.ForEach(_scope.Before, row => rests[row] -= expected(row));
            var noise = new Noise(_rows, rests, _scope.Before);
            return (Math.Max(noise.Inflation(finding.Rows), noise.Lasting), noise.Freedom(_usual.Total));
        }
    }

    /// <param name="Tested">The level that gave the gain, or the number of levels for the last test.</param>
    private sealed record Finding(double Gain, int Tested, int Risen, Window Window, int Rows);
}
