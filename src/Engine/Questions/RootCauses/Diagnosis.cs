using CausalDiscovery.Queries;

namespace CausalDiscovery.Incidents;

/// <summary>One variable's result, with the rows behind it.</summary>
internal sealed record Verdict(int Variable, RootCause Result, ChangeStory Story)
{
    /// <summary>For a hidden cause, its variables that moved. <see cref="Variable"/> is then the clearest of them.</summary>
    public int[] Members { get; init; } = [];
}

/// <summary>All that was found of an incident. The answer and the report are views of it.</summary>
internal sealed class Diagnosis
{
    private readonly RootSearch _search;
    private readonly Shares _shares;
    private readonly SymptomPaths? _paths;
    private readonly bool _hasSymptomMoved;

    public Diagnosis(Comparison rows, CauseMap map, CausalGraph? graph, RootCauseQuestion question, IEnumerable<string> notes, RunContext context)
    {
        Rows = rows;
        Map = map;
        Graph = graph;
        Notes = [.. notes];
        Symptom = question.Symptom is null ? null : Names.Require(rows.Names, question.Symptom);
        _search = new(rows, map, Symptom is null ? rows.Metrics.Length : new SymptomPaths(Symptom.Value, map, null).Count, context);
        _shares = new(rows, _search);
        if (Symptom is { } symptom)
        {
            _paths = new(symptom, map, _search);
            _hasSymptomMoved = rows.IsOneRow || _search.SeemsMoved(symptom);
        }

        int[] asked = [.. Enumerable.Range(0, rows.Metrics.Length).Where(MayReachSymptom)];
        Verdict[] verdicts = [.. asked.Where(variable => question.All || _search.HasMoved(variable)).Select(VerdictOn)];
        verdicts = HiddenRoots.InPlaceOfMembers(verdicts, graph, rows.Names, _search, NamesOnPath);
        Followers = [.. verdicts.Where(verdict => verdict.Result.Role == IncidentRole.Follower).OrderByDescending(verdict => _search.Moves[verdict.Variable].Size)];
        Roots = [.. Ranked(verdicts, IncidentRole.Root).Select(root => root with { Result = root.Result with { Followers = FollowersOf(root).Select(NameOf).ToFixedList() } })];
        IEnumerable<Verdict> given = question.IncludeFollowers ? Roots.SelectMany(root => FollowersOf(root).Prepend(root)) : Roots;
        IEnumerable<Verdict> others = Ranked(Followers, IncidentRole.Follower).Concat(Ranked(verdicts, IncidentRole.Unchanged));
        Answers = (question.All ? given.Union(others) : given).Select((verdict, place) => verdict.Result with { Rank = place + 1 }).ToFixedList();
        NoteSymptom();
    }

    public Comparison Rows { get; }

    public CauseMap Map { get; }

    /// <summary>Null where the map was a table.</summary>
    public CausalGraph? Graph { get; }

    public int? Symptom { get; }

    /// <summary>What the user should know beside the answer.</summary>
    public List<string> Notes { get; }

    /// <summary>The likeliest first.</summary>
    public Verdict[] Roots { get; }

    /// <summary>The largest move first.</summary>
    public Verdict[] Followers { get; }

    public IReadOnlyList<RootCause> Answers { get; }

    public IEnumerable<Verdict> FollowersOf(Verdict root) => Followers.Where(follower => follower.Result.Follows == root.Result.Variable);

    /// <summary>The causes whose moves account for the variable's.</summary>
    public IEnumerable<int> MovedCausesOf(int variable) => _search.ExplanationOf(variable).MovedCauses;

    public IEnumerable<int> PathFrom(int variable) => _paths?.From(variable) ?? [];

    private string[] NamesOnPath(int variable) => [.. PathFrom(variable).Select(step => Rows.Names[step])];

    private static string NameOf(Verdict verdict) => verdict.Result.Variable;

    // A share of less than a twentieth is within the noise, and does not decide the order.
    private static IEnumerable<Verdict> Ranked(Verdict[] verdicts, IncidentRole role) => verdicts
        .Where(verdict => verdict.Result.Role == role)
        .OrderByDescending(verdict => verdict.Result.Share > 0.05 ? verdict.Result.Share : 0)
        .ThenByDescending(verdict => verdict.Result.Score)
        .ThenBy(verdict => verdict.Result.PValue);

    // No edge can be learned for a variable that never varied, so the graph does not rule it out.
    private bool MayReachSymptom(int variable)
    {
        Metric metric = Rows.Metrics[variable];
        bool wasConstant = metric.IsNumber ? metric.Usual.Spread == 0 : metric.UsualCounts.Count(count => count > 0) == 1;
        return _paths is null || _paths.Reaches(variable) || (!Map.IsKnown && wasConstant);
    }

    private Verdict VerdictOn(int variable)
    {
        Explanation explanation = _search.ExplanationOf(variable);
        bool isRoot = _search.IsRoot[variable];
        int? followed = isRoot ? null : RootFollowedBy(variable);
        IncidentRole role = isRoot ? IncidentRole.Root : followed is null ? IncidentRole.Unchanged : IncidentRole.Follower;
        Change told = isRoot ? explanation.Rest : _search.Plain[variable];
        var story = new ChangeStory(Rows, variable, told, role != IncidentRole.Unchanged);
        string[] causes = isRoot && told != _search.Plain[variable] ? [.. explanation.Causes.Select(link => Rows.Names[link.Cause]).Distinct()] : [];
        string ending = isRoot ? story.Expectation(causes)
            : followed is { } root ? $" It followed {Rows.Names[root]}."
            : $"{story.Expectation([])} That is no clear change.";
        return new(variable, new(Rows.Names[variable], role)
        {
            Score = Math.Round(explanation.Rest.Size, 2),
            PValue = Math.Exp(-Math.Max(0, explanation.Rest.Evidence)),
            Before = story.Before,
            After = story.After,
            Level = story.Level,
            BeforeValue = story.BeforeValue,
            AfterValue = story.AfterValue,
            ExpectedValue = isRoot ? story.Expected : null,
            Since = DateOf(story.Since),
            Until = DateOf(story.Until),
            Unit = story.Scope.Unit,
            Follows = followed is null ? null : Rows.Names[followed.Value],
            Symptom = Symptom is null ? null : Rows.Names[Symptom.Value],
            Path = NamesOnPath(variable) is [_, ..] path ? string.Join(" --> ", path) : null,
            Share = isRoot ? ShareOf(variable) : null,
            Meaning = story.Sentence() + ending,
        }, story);
    }

    private int? RootFollowedBy(int variable)
    {
        int[] roots = [.. _search.Upstream(variable).Where(source => _search.IsRoot[source]).Order()];
        return roots.Length == 0 ? null : roots.Length == 1 ? roots[0] : roots.MaxBy(root => _shares.Of(variable).GetValueOrDefault(root));
    }

    private double? ShareOf(int root) =>
        _hasSymptomMoved && _paths!.Reaches(root) ? Math.Round(_shares.Of(Symptom!.Value).GetValueOrDefault(root), 3) + 0.0 : null;

    private DateTime? DateOf(long? ticks) =>
        ticks is not null && Rows.HasTrueTimes && Rows.Baseline.Axis is { IsStepNumber: false, IsTimeOfDay: false } ? new DateTime(ticks.Value) : null;

    private void NoteSymptom()
    {
        string[] elsewhere = [.. _search.Roots.Where(root => !MayReachSymptom(root)).OrderByDescending(root => _search.ExplanationOf(root).Rest.Size).Select(root => Rows.Names[root])];
        if (Symptom is { } symptom && !_hasSymptomMoved && Roots.Length > 0)
        {
            Notes.Add($"'{Rows.Names[symptom]}' shows no clear change, so the roots have no share in one.");
        }

        if (Rows.IsOneRow && Symptom is not null && Answers.Count == 0)
        {
            Notes.Add($"No value of this row that leads to '{Rows.Names[Symptom.Value]}' is unusual, given its causes.");
        }

        // A learned graph may lack the very edge that matters.
        bool isUnexplained = Roots.Length == 0 || (!Map.IsKnown && _search.IsRoot[Symptom ?? 0]);
        if (elsewhere.Length > 0 && isUnexplained)
        {
            Notes.Add($"These changed too, but the graph has no way from them to '{Rows.Names[Symptom!.Value]}': {Names.List(elsewhere)}.");
        }
    }
}
