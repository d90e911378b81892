using System.Text.Json;

namespace CausalDiscovery.Formats;

/// <summary>
/// The pairs that MIIC removed for one reason. There is one for nearly every pair of variables, so each is a row of numbers:
/// the two variables' positions, the <see cref="Scores"/>, and then the position and contribution of each separating variable.
/// </summary>
internal sealed record StoredRemovals
{
    private const string MainScore = "Score";
    private const int MostVariablesInFull = 100;
    private const int DecimalsPastThat = 3;

    /// <summary>The names of the separating variables follow it.</summary>
    public required string Reason { get; init; }

    public required string[] Scores { get; init; }

    public required List<double[]> Pairs { get; init; }

    public static bool CanHold(GraphChange change) =>
        change is { Stage: GraphStage.Miic, Before: "---", After: null, Lag: 0 }
        && change.Contributions.Count == change.SeparatingSet.Count
        && change.Reason.EndsWith(Listed(change.SeparatingSet), StringComparison.Ordinal);

    public static List<StoredRemovals> Of(IEnumerable<GraphChange> changes, IReadOnlyList<string> variables, RunContext context)
    {
        Dictionary<string, int> position = Enumerable.Range(0, variables.Count).ToDictionary(node => variables[node]);
        var groups = new List<StoredRemovals>();
        foreach (GraphChange change in changes)
        {
            context.ThrowIfCancelled();
            string reason = change.Reason[..^Listed(change.SeparatingSet).Length];
            string[] names = change.Score is null ? [.. change.Scores.Keys] : [MainScore, .. change.Scores.Keys];
            if (groups.Find(group => group.Reason == reason && group.Scores.AsSpan().SequenceEqual(names)) is not { } group)
            {
                groups.Add(group = new() { Reason = reason, Scores = names, Pairs = [] });
            }

            List<double> row = [position[change.From], position[change.To]];
            Array.ForEach(names, name => row.Add(Shorten(name == MainScore ? change.Score!.Value : change.Scores[name])));
            foreach (Contribution contribution in change.Contributions)
            {
                row.AddRange([position[contribution.Variable], Shorten(contribution.Information)]);
            }

            group.Pairs.Add([.. row]);
        }

        return groups;

        double Shorten(double score) => variables.Count > MostVariablesInFull ? Math.Round(score, DecimalsPastThat) : score;
    }

    /// <summary>Checks the rows now, and makes their changes, in order of pair, only when asked.</summary>
    public static Func<IEnumerable<GraphChange>> ToChanges(StoredRemovals[] groups, string[] variables)
    {
        foreach (StoredRemovals group in groups)
        {
            if (group.Pairs.Find(row => !group.IsWellFormed(row, variables.Length)) is { } faulty)
            {
                throw new JsonException($"the removal {JsonText.Of(faulty)} does not fit the variables and scores.");
            }
        }

        return () => groups.SelectMany(group => group.Pairs, (group, row) => (group, row))
            .OrderBy(entry => (entry.row[0] * variables.Length) + entry.row[1])
            .Select(entry => entry.group.ToChange(entry.row, variables));
    }

    private static string Listed(IReadOnlyList<string> names) => string.Join(", ", names);

    private bool IsWellFormed(double[] row, int count)
    {
        int start = 2 + Scores.Length;
        bool valid = row.Length >= start && (row.Length - start) % 2 == 0 && IsPosition(row[0]) && IsPosition(row[1]);
        for (int i = start; valid && i < row.Length; i += 2)
        {
            valid = IsPosition(row[i]);
        }

        return valid;

        bool IsPosition(double number) => double.IsInteger(number) && number >= 0 && number < count;
    }

    private GraphChange ToChange(double[] row, string[] variables)
    {
        Contribution[] contributions = [.. row.Skip(2 + Scores.Length).Chunk(2).Select(pair => new Contribution(variables[(int)pair[0]], pair[1]))];
        string[] given = Array.ConvertAll(contributions, contribution => contribution.Variable);
        var change = new GraphChange(GraphStage.Miic, variables[(int)row[0]], variables[(int)row[1]], "---", null, Reason + Listed(given));
        var scores = new Dictionary<string, double>();
        for (int i = 0; i < Scores.Length; i++)
        {
            scores[Scores[i]] = row[2 + i];
        }

        return change with
        {
            Score = scores.Remove(MainScore, out double score) ? score : null,
            Scores = scores,
            SeparatingSet = given,
            Contributions = contributions,
        };
    }
}
