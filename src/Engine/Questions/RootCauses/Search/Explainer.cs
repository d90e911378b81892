using System.Collections.Concurrent;

namespace CausalDiscovery.Incidents;

/// <summary>Some causes of a variable, and what is left of its change given those.</summary>
internal sealed record Explanation(Link[] Causes, Change Rest)
{
    public IEnumerable<int> MovedCauses => Causes.Where(link => link.HasMoved).Select(link => link.Cause).Distinct();
}

/// <summary>Finds which variables moved, and the causes that account best for each one's move.</summary>
internal sealed class Explainer
{
    /// <summary>Causes that foretell a move to within this share of it fit closely.</summary>
    public const double CloseFit = 0.1;

    // A further cause is taken if it leaves at most this share of the evidence. All further ones together must leave less than the next.
    private const double MostLeftByOne = 0.8;
    private const double MostLeftByAll = 0.4;
    private const int MostAdded = 3;

    // Causes foretell a move if they leave at most this share of its square. Such echoes are followed back through so many variables.
    private const double MostLeftByEcho = 0.5;
    private const int LongestEcho = 4;

    // In standard deviations.
    private const double LargeShift = 3;

    private readonly Comparison _rows;
    private readonly CauseMap _map;
    private readonly double _hint;
    private readonly double[] _shifts;
    private readonly ConcurrentDictionary<string, Change> _tested = [];
    private readonly Lazy<int[]>[] _partners;

    /// <param name="hint">The evidence from which a variable may have moved.</param>
    public Explainer(Comparison rows, CauseMap map, double hint, RunContext context)
    {
        _rows = rows;
        _map = map;
        _hint = hint;
        int count = rows.Metrics.Length;
        Plain = new Change[count];
        context.For(count, variable => Plain[variable] = Test(variable, []), "Comparing the periods");
        _shifts = Array.ConvertAll(rows.Metrics, ShiftOf);
        HasMoved = Array.ConvertAll(Plain, IsMove);
        if (rows.HasSteps)
        {
            DiscountEchoes(context);
        }

        // Causes that stayed as they were can excuse nothing, but they take noise away.
        Moves = new Change[count];
        context.For(count, variable => Moves[variable] = Judge(variable, Array.FindAll(map.Causes[variable], link => !HasMoved[link.Cause])).Rest, "Comparing the periods");

        var partners = new Partners(rows);
        int[] moved = map.IsKnown ? [] : [.. Enumerable.Range(0, count).Where(variable => HasMoved[variable])];
        _partners = [.. Enumerable.Range(0, count).Select(variable => new Lazy<int[]>(() => partners.Of(variable, moved)))];
    }

    /// <summary>Each variable's change, taken by itself.</summary>
    public Change[] Plain { get; }

    /// <summary>Each variable's change, by itself or given the causes that did not move.</summary>
    public Change[] Moves { get; }

    /// <summary>It moved plainly. The search adds the roots that only their causes gave away.</summary>
    public bool[] HasMoved { get; }

    public static Change Test(Comparison rows, int variable, Link[] causes, Scope[] scopes) => rows.Metrics[variable].IsNumber
        ? NumberChange.Of(rows, rows.Metrics[variable], causes, scopes)
        : CategoryChange.Of(rows, rows.Metrics[variable], causes, scopes);

    /// <summary>A large move needs less evidence, which a few rows cannot give against a baseline that has outliers of its own.</summary>
    public bool IsMove(Change change) => change.Evidence > (change.Size > LargeShift && !_rows.IsOneRow ? _hint / 2 : _hint);

    /// <summary>By the graph's causes alone.</summary>
    /// <param name="mayExcuse">Whether a cause that moved may be used.</param>
    public Explanation ByGraph(int variable, Func<Link, bool> mayExcuse) =>
        Judge(variable, [.. _map.Causes[variable].Where(link => !HasMoved[link.Cause] || mayExcuse(link)).Select(link => link with { HasMoved = HasMoved[link.Cause] })]);

    /// <summary>As <see cref="ByGraph"/>, but where that leaves a change the graph is doubted: it may have an edge too many, or lack one.</summary>
    public Explanation Best(int variable, Func<Link, bool> mayExcuse)
    {
        Explanation given = ByGraph(variable, mayExcuse);
        if (IsEnough(given))
        {
            return given;
        }

        // A variable that stayed as it was did not change, however odd that looks beside a neighbour which did.
        Explanation calm = Judge(variable, Array.FindAll(given.Causes, link => !link.HasMoved));
        bool hasStayed = IsEnough(calm) && !HasMoved[variable];
        if (hasStayed || _map.IsKnown)
        {
            return hasStayed ? calm : given;
        }

        // Leaving a cause out adds noise, in which a change may be lost without being accounted for.
        Explanation[] simpler = [.. given.MovedCauses.Select(cause => Judge(variable, Array.FindAll(given.Causes, link => link.Cause != cause))), calm];
        if (Array.Find(simpler, fewer => IsEnough(fewer) && fewer.Rest.Evidence < MostLeftByAll * Plain[variable].Evidence) is { } enough)
        {
            return enough;
        }

        Explanation start = simpler.Where(fewer => !IsEnough(fewer)).Prepend(given).MinBy(explanation => explanation.Rest.Evidence)!;
        Explanation wider = Widened(variable, start, mayExcuse);
        return IsEnough(wider) || wider.Rest.Evidence < MostLeftByAll * given.Rest.Evidence ? wider : given;
    }

    // A cause's usual spell, such as a deploy, makes a spell in its effect. There it seems rarer than it is, since the effect's quiet rows show
    // little of how long such spells last. So a move that the causes foretell is no clearer than the clearest of theirs.
    private void DiscountEchoes(RunContext context)
    {
        int[] moved = [.. Enumerable.Range(0, Plain.Length).Where(variable => HasMoved[variable])];
        var isEcho = new bool[Plain.Length];
        context.For(moved.Length, index => isEcho[moved[index]] = IsEcho(moved[index]));
        double[] asFound = Array.ConvertAll(Plain, change => change.Evidence);
        foreach (int echo in moved.Where(variable => isEcho[variable]))
        {
            Plain[echo] = Plain[echo] with { Evidence = Math.Min(asFound[echo], ClearestBehind(echo, [echo])) };
            HasMoved[echo] = IsMove(Plain[echo]);
        }

        // Echoes that lead round a loop cannot vouch for one another, so they keep their own evidence.
        double ClearestBehind(int echo, int[] passed) => _map.Causes[echo].Max(link =>
            isEcho[link.Cause] && passed.Length < LongestEcho && !passed.Contains(link.Cause)
                ? Math.Min(asFound[link.Cause], ClearestBehind(link.Cause, [.. passed, link.Cause]))
                : asFound[link.Cause]);
    }

    private bool IsEcho(int variable)
    {
        Change plain = Plain[variable];
        Link[] causes = _map.Causes[variable];
        if (causes.Length == 0 || plain.IsOfLevels)
        {
            return false;
        }

        Change rest = Test(variable, causes);
        double[] values = _rows.Metrics[variable].Values;
        int[] during = Array.FindAll(plain.Scope.After[plain.Window.Start..plain.Window.End], row => !double.IsNaN(values[row]));
        return rest.Evidence <= _hint && !rest.IsOfLevels && SquaredMisses(rest) < MostLeftByEcho * SquaredMisses(plain);

        double SquaredMisses(Change change) => during.Sum(row => Math.Pow(values[row] - change.Expected!(row), 2));
    }

    private bool IsEnough(Explanation explanation) => explanation.Rest.Evidence <= _hint;

    private Explanation Widened(int variable, Explanation best, Func<Link, bool> mayExcuse)
    {
        Link[] candidates = [.. _partners[variable].Value.Select(partner => new Link(partner, 0, Trust.Doubtful) { HasMoved = true }).Where(mayExcuse)];
        for (int added = 0; added < MostAdded && !IsEnough(best); added++)
        {
            Explanation? next = candidates.Where(candidate => !Array.Exists(best.Causes, link => (link.Cause, link.Lag) == (candidate.Cause, 0)))
                .Select(candidate => Judge(variable, [.. best.Causes, candidate]))
                .MinBy(explanation => explanation.Rest.Evidence);
            if (next is null || next.Rest.Evidence > MostLeftByOne * best.Rest.Evidence)
            {
                break;
            }

            best = next;
        }

        return best;
    }

    // Without a cause that moved, nothing can make a plain change go away.
    private Explanation Judge(int variable, Link[] causes)
    {
        Change rest = Test(variable, causes);
        Link[] moved = Array.FindAll(causes, link => link.HasMoved);
        return moved.Length == 0 ? new(causes, rest.OrStronger(Plain[variable]))
            : rest.Unforetold > CloseFit && Outgrows(variable, moved) ? Judge(variable, [.. causes.Except(moved)])
            : new(causes, rest);
    }

    // Passed on in proportion, moves add up to no more than they were. Slack alone must not put a larger one down to causes that may be its effects.
    private bool Outgrows(int variable, Link[] moved) =>
        _shifts[variable] > LargeShift
        && Array.TrueForAll(moved, link => link.Trust < Trust.Known && link.Lag == 0)
        && _shifts[variable] > moved.Sum(link => _shifts[link.Cause]);

    // In standard deviations. It is NaN for a category, whose moves cannot be compared so.
    private static double ShiftOf(Metric metric) =>
        metric.IsNumber ? Math.Abs(new Sample(metric.Steady.AsSpan(metric.Before..)).Mean - metric.UsualSteady.Mean) / metric.UsualSteady.Spread : double.NaN;

    private Change Test(int variable, Link[] causes) => _tested.GetOrAdd(
        string.Join(' ', causes.SelectMany(link => new[] { link.Cause, link.Lag, (int)link.Trust, link.HasMoved ? 1 : 0 }).Prepend(variable)),
        _ => Test(_rows, variable, causes, _rows.Scopes));
}
