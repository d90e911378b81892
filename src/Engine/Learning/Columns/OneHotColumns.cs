using CausalDiscovery.Data;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>A column of two levels, and the level that says yes.</summary>
internal readonly record struct Indicator(int Variable, int Level, int Rows);

/// <summary>Finds the columns that spell out one category, with a yes or no for each level: no row has two of them on.</summary>
internal sealed class OneHotColumns(CategoricalData data, RunContext context)
{
    // Two columns that exclude each other are as likely a cause and its effect.
    private const int FewestMembers = 3;

    // A column joins a group only if an unrelated one would miss all the group's rows with a chance below e to the minus this.
    private const double LeastSurprise = 12;

    // What a screen may be off by, in nats.
    private const double Rounding = 1;

    private readonly Scores _scores = Scores.For(data, context);

    /// <summary>Each group's members, the commonest first.</summary>
    /// <param name="order">The variables to look at, in the order that breaks ties.</param>
    public List<Indicator[]> Find(int[] order)
    {
        // The columns of one encoding use the same word for yes.
        IEnumerable<Indicator[]> byWord = order
            .Where(node => data.SortedColumns[node] is { Levels.Count: 2, MissingCount: 0 })
            .SelectMany(node => _scores.CompleteIn([node]).DenseTable([node]).Select((rows, level) => new Indicator(node, level, rows)))
            .OrderByDescending(indicator => indicator.Rows)
            .GroupBy(indicator => data.SortedColumns[indicator.Variable].Levels[indicator.Level], (_, alike) => alike.ToArray());
        List<Indicator[]> groups = [];
        HashSet<int> taken = [];
        foreach (Indicator[] alike in byWord)
        {
            for (int first = 0; first < alike.Length; first++)
            {
                context.ThrowIfCancelled();
                if (!taken.Contains(alike[first].Variable) && Grow(alike[first], alike.AsSpan(first + 1), taken) is { } group)
                {
                    taken.UnionWith(group.Select(member => member.Variable));
                    groups.Add(group);
                }
            }
        }

        return groups;
    }

    private Indicator[]? Grow(Indicator first, ReadOnlySpan<Indicator> rarer, HashSet<int> taken)
    {
        List<Indicator> members = [first];
        List<Indicator> unsure = [];
        int covered = first.Rows;
        float[]? shared = _scores.IsWorthScreening ? _scores.Screen.Gains(first.Variable, [], _ => 0) : null;
        foreach (Indicator next in rarer)
        {
            bool fits = next.Rows <= data.RowCount - covered && !taken.Contains(next.Variable);
            if (!fits || shared?[next.Variable] < SharedIfExclusive(first, next) - Rounding || !members.TrueForAll(member => AreExclusive(member, next)))
            {
                continue;
            }

            double surprise = -next.Rows * Math.Log(1 - ((double)covered / data.RowCount));
            if (surprise >= LeastSurprise)
            {
                members.Add(next);
                covered += next.Rows;
            }
            else
            {
                unsure.Add(next);
            }
        }

        // A rare level misses the others by luck too, so such columns count only if together they fill the rows that are left.
        unsure.RemoveAll(rare => !members.TrueForAll(member => AreExclusive(member, rare)));
        if (unsure.Sum(rare => (long)rare.Rows) == data.RowCount - covered && AreAllExclusive(unsure))
        {
            members.AddRange(unsure);
        }

        return members.Count >= FewestMembers ? [.. members] : null;
    }

    // Two columns that are never on together share just this much information.
    private double SharedIfExclusive(Indicator a, Indicator b)
    {
        int rows = data.RowCount;
        return NLogN(rows) + NLogN(rows - a.Rows - b.Rows) - NLogN(rows - a.Rows) - NLogN(rows - b.Rows);

        static double NLogN(int count) => count == 0 ? 0 : count * Math.Log(count);
    }

    private bool AreAllExclusive(List<Indicator> indicators) =>
        indicators.Select((one, i) => indicators[..i].TrueForAll(other => AreExclusive(one, other))).All(exclusive => exclusive);

    // The number of occupied cells is in the cache already, and rules out nearly every pair.
    private bool AreExclusive(Indicator a, Indicator b)
    {
        RowScope rows = _scores.CompleteIn([a.Variable, b.Variable]);
        return a.Variable != b.Variable
            && rows.Counts([a.Variable, b.Variable]).Occupied < 4
            && rows.DenseTable([a.Variable, b.Variable])[(2 * a.Level) + b.Level] == 0;
    }
}
