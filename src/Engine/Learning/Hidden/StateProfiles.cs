using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Describes the states of a hidden cause by how its variables look in each.</summary>
internal sealed class StateProfiles
{
    // A factor is two states if the gap between them is this share of its variance.
    private const double CleanSplit = 0.78;

    // A level is named if it takes this share of the rows that would lack it, and a number if its bins move by this many standard deviations.
    private const double NotableExcess = 0.1;
    private const double NotableShift = 0.3;

    private readonly Neighbourhood _area;
    private readonly (int Node, string Name)[] _described;
    private readonly int _members;

    /// <param name="described">The members that the descriptions may name.</param>
    public StateProfiles(GroupTrial trial, (int Node, string Name)[] described)
    {
        _area = trial.Area;
        _described = [.. described.OrderBy(member => member.Name, StringComparer.Ordinal)];
        _members = trial.Members.Length;
        if (trial.Best.Fit is ClassFit classes)
        {
            States = Lettered(Enumerable.Range(0, classes.Size).Select(state => Describe(row => classes.ChancesOf(row)[state])));
            return;
        }

        double[] estimates = Array.ConvertAll(((FactorFit)trial.Best.Fit).Estimates(trial.Members), estimate => (double)estimate);
        (double threshold, double cleanness) = Split.Of(estimates, _area.Data.Weights);
        Description[] halves = [Describe(row => estimates[row] > threshold ? 1 : 0), Describe(row => estimates[row] > threshold ? 0 : 1)];

        // A factor has no sign of its own, so it is high where most of its numbers are.
        Description[] highFirst = [.. halves.OrderByDescending(half => half.Tendencies.Count(tendency => tendency.Value == "higher"))];
        Kind = cleanness >= CleanSplit ? HiddenCauseKind.States : HiddenCauseKind.Quantity;
        States = Kind == HiddenCauseKind.States ? Lettered(halves) : new[] { Named(highFirst[0], "high"), Named(highFirst[1], "low") }.ToFixedList();
    }

    public HiddenCauseKind Kind { get; } = HiddenCauseKind.States;

    public IReadOnlyList<HiddenState> States { get; }

    private static string? LevelTendency(CategoricalColumn column, double[] inside, double[] overall, out bool isUsual)
    {
        int level = Enumerable.Range(0, inside.Length).MaxBy(one => inside[one] - overall[one]);
        isUsual = inside[level] > 0.5;
        return inside[level] - overall[level] >= NotableExcess * (1 - overall[level]) ? column.Levels[level] : null;
    }

    // The state is set against the other rows, since one that holds most rows hardly differs from all.
    private static string? NumberTendency(CategoricalColumn column, double[] inside, double[] overall, double share)
    {
        int bins = column.Cuts.Count > 0 ? Math.Min(column.Cuts.Count + 1, inside.Length) : inside.Length;
        double mean = Moment(overall, 1);
        double shift = (Moment(inside, 1) - mean) / (1 - share) / Math.Sqrt(Moment(overall, 2) - (mean * mean));
        return shift >= NotableShift ? "higher" : shift <= -NotableShift ? "lower" : null;

        double Moment(double[] shares, int power) => shares.Take(bins).Select((part, bin) => part * Math.Pow(bin, power)).Sum() / shares.Take(bins).Sum();
    }

    private FixedList<HiddenState> Lettered(IEnumerable<Description> states) =>
        states.OrderBy(state => state.Share).Select((state, place) => Named(state, $"{(char)('A' + place)}")).ToFixedList();

    private HiddenState Named(Description state, string name) =>
        new(name, Math.Round(state.Share, 4), HiddenCauseWords.State(state.Share, state.Tendencies, _members)) { Profile = state.Profile.ToFixedMap() };

    private Description Describe(Func<int, double> chanceInRow)
    {
        CategoricalData data = _area.Data;
        double[] all = [.. Enumerable.Range(0, data.StoredRowCount).Select(row => (double)(data.Weights?[row] ?? 1))];
        double[] own = [.. all.Select((rows, row) => rows * chanceInRow(row))];
        var state = new Description(own.Sum() / data.RowCount, [], []);
        foreach ((int node, string name) in _described)
        {
            CategoricalColumn column = data.SortedColumns[node];
            double[] inside = SharesOfLevels(column, own);
            double[] overall = SharesOfLevels(column, all);
            bool isUsual = true;
            string? value = _area.IsNumber(node) ? NumberTendency(column, inside, overall, state.Share) : LevelTendency(column, inside, overall, out isUsual);
            state.Tendencies.AddRange(value is null ? [] : [new(name, value, isUsual)]);
            state.Profile[name] = column.Levels.Zip(inside).ToDictionary(level => level.First, level => Math.Round(level.Second, 3)).ToFixedMap();
        }

        return state;

        static double[] SharesOfLevels(CategoricalColumn column, double[] rows)
        {
            var sums = new double[column.Levels.Count + 1];
            for (int row = 0; row < rows.Length; row++)
            {
                sums[column.Codes[row]] += rows[row];
            }

            double total = sums.Sum() + double.Epsilon;
            return Array.ConvertAll(sums[..^1], sum => sum / total);
        }
    }

    private sealed record Description(double Share, List<Tendency> Tendencies, Dictionary<string, IReadOnlyDictionary<string, double>> Profile);
}
