namespace CausalDiscovery.Incidents;

/// <summary>
/// Tells the variables that changed by themselves from those that followed. It settles them one by one, and only a settled variable can excuse
/// another. So two variables never excuse each other, and whatever plainly moved is traced to some root, however wrong the graph is.
/// </summary>
internal sealed class RootSearch
{
    // The risk of any root where nothing changed. Each variable is tested with and without its causes.
    private const double FalseAlarms = 0.02;

    // The chance below which a variable may have moved.
    private const double Hint = 0.01;

    // One row can hardly be proved odd. Its values are called unusual below this chance, and more strictly if there are many.
    private const double UnusualValue = 0.05;
    private const double UnusualValuesByChance = 0.4;

    private const double CloseFit = Explainer.CloseFit;

    private readonly CauseMap _map;
    private readonly Comparison _rows;
    private readonly double _bar;
    private readonly double _hint;
    private readonly Explainer _explainer;
    private readonly Explanation?[] _settled;
    private readonly bool[] _hasNewLevels;

    /// <param name="asked">How many variables the question is about.</param>
    public RootSearch(Comparison rows, CauseMap map, int asked, RunContext context)
    {
        _rows = rows;
        _map = map;
        int count = rows.Metrics.Length;
        _bar = rows.IsOneRow ? -Math.Log(Math.Min(UnusualValue, UnusualValuesByChance / asked)) : BarFor(count);
        _hint = -Math.Log(rows.IsOneRow ? UnusualValue : Hint);
        _explainer = new(rows, map, _hint, context);
        _settled = new Explanation?[count];
        _hasNewLevels = Array.ConvertAll(rows.Metrics, metric => !metric.IsNumber && metric.NewLevels.Any());
        IsRoot = new bool[count];
        Settle([.. Enumerable.Range(0, count).Where(HasMoved)], context);
        Reconsider(context);
        Promote();
    }

    public bool[] IsRoot { get; }

    /// <inheritdoc cref="Explainer.Plain"/>
    public Change[] Plain => _explainer.Plain;

    /// <inheritdoc cref="Explainer.Moves"/>
    public Change[] Moves => _explainer.Moves;

    public IEnumerable<int> Roots => Enumerable.Range(0, IsRoot.Length).Where(variable => IsRoot[variable]);

    /// <summary>The evidence from which one of so many variables counts as changed.</summary>
    public static double BarFor(int variables) => Math.Log(Math.Max(4, variables) / FalseAlarms);

    public bool HasMoved(int variable) => _explainer.IsMove(Moves[variable]) || _explainer.IsMove(Plain[variable]);

    /// <summary>Weaker than <see cref="HasMoved"/>, for a variable that the user already holds to have moved.</summary>
    public bool SeemsMoved(int variable) => Moves[variable].Evidence > _hint / 2;

    public Explanation ExplanationOf(int variable) => _settled[variable] ?? new(Array.ConvertAll(_map.Causes[variable], Marked), Moves[variable]);

    /// <summary>The variables whose moves account for this one's, directly or through others.</summary>
    public HashSet<int> Upstream(int variable)
    {
        HashSet<int> found = [];
        var waiting = new Stack<int>([variable]);
        while (waiting.TryPop(out int next))
        {
            foreach (int cause in (_settled[next]?.MovedCauses ?? []).Where(cause => cause != variable && found.Add(cause)))
            {
                waiting.Push(cause);
            }
        }

        return found;
    }

    private Link Marked(Link link) => link with { HasMoved = _explainer.HasMoved[link.Cause] };

    private void Settle(List<int> open, RunContext context)
    {
        int total = open.Count;
        var unexcused = new Change[IsRoot.Length];
        context.For(total, index => unexcused[open[index]] = _explainer.Best(open[index], _ => true).Rest, "Looking for the causes of each change");
        while (open.Count > 0)
        {
            context.Progress("Tracing the changes", 1 - ((double)open.Count / total));
            int next = NextOf(open, unexcused);
            Explanation explanation = _explainer.Best(next, MayExcuse(next));
            open.Remove(next);
            _settled[next] = explanation;
            IsRoot[next] = explanation.Rest.Evidence > _bar;
            _explainer.HasMoved[next] |= IsRoot[next];
        }
    }

    // First comes one that its settled causes account for, then one that nothing can account for. Failing that, the likeliest source is the one
    // with most left unforetold, since a change fades as it is passed on. But a level that never occurred before is seldom the effect of anything.
    private int NextOf(List<int> open, Change[] unexcused)
    {
        int[] ready = [.. open.Where(variable => !Array.Exists(_map.Causes[variable], link => !IsSettled(link) && ComesFirst(link, variable, unexcused)))];
        foreach (int variable in ready.Where(variable => unexcused[variable].Evidence <= _hint && Array.Exists(_map.Causes[variable], IsSettledMove)))
        {
            if (_explainer.ByGraph(variable, IsSettled).Rest.Evidence <= _hint)
            {
                return variable;
            }
        }

        return (ready.Length > 0 ? ready : [.. open]).MaxBy(variable => (
            unexcused[variable].Evidence > _hint ? unexcused[variable].Evidence : 0,
            _hasNewLevels[variable] && Plain[variable].Evidence > _bar,
            Plain[variable].Size * (_rows.Metrics[variable].IsNumber ? CloseFit + unexcused[variable].Unforetold : 1)));
    }

    // Far from the baseline, slack lets either of two numbers excuse the other. A firm arrow then decides, unless the other way fits clearly better.
    private bool ComesFirst(Link link, int effect, Change[] unexcused)
    {
        bool areNumbers = _rows.Metrics[link.Cause].IsNumber && _rows.Metrics[effect].IsNumber;
        double ofCause = unexcused[link.Cause].Unforetold;
        bool seemsTurned = link.Lag == 0 && ofCause < CloseFit && unexcused[effect].Unforetold > ofCause + (CloseFit / 2);
        return IsSure(link) || (link.Trust == Trust.Firm && areNumbers && !seemsTurned);
    }

    private static bool IsSure(Link link) => link.Trust == Trust.Known;

    private bool IsSettled(Link link) => _settled[link.Cause] is not null || !_explainer.HasMoved[link.Cause];

    private bool IsSettledMove(Link link) => _settled[link.Cause] is not null && _explainer.HasMoved[link.Cause];

    // In a loop each waits for the other. Once the trouble has entered it, the edges whose direction is sure all count.
    private Func<Link, bool> MayExcuse(int variable)
    {
        bool isReached = Array.Exists(_map.Causes[variable], IsSettledMove);
        return link => IsSettled(link) || (isReached && (link.Lag > 0 || IsSure(link)));
    }

    // A root was judged before some of its causes were settled. Now all count that do not follow from it.
    private void Reconsider(RunContext context)
    {
        foreach (int root in Roots.OrderBy(root => _settled[root]!.Rest.Evidence).ToArray())
        {
            context.ThrowIfCancelled();
            HashSet<int> used = [.. _settled[root]!.MovedCauses];
            Explanation explanation = _explainer.Best(root, link => used.Contains(link.Cause) || !Upstream(link.Cause).Contains(root));
            _settled[root] = explanation;
            IsRoot[root] = explanation.Rest.Evidence > _bar;
        }
    }

    // A clear move may be put down to causes none of which is clear enough by itself. Their effect then speaks for the clearest.
    private void Promote()
    {
        IEnumerable<int> clear = Enumerable.Range(0, IsRoot.Length).Where(variable => !IsRoot[variable] && Plain[variable].Evidence > _bar);
        foreach (int variable in clear.OrderByDescending(variable => Plain[variable].Evidence).ToArray())
        {
            int[] sources = [.. Upstream(variable).Append(variable).Order()];
            if (!Array.Exists(sources, source => IsRoot[source]))
            {
                IsRoot[sources.MaxBy(source => _settled[source]!.Rest.Evidence)] = true;
            }
        }
    }
}
