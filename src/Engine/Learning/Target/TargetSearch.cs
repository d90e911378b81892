using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>
/// Finds the variables that bear on a target: its neighbours and all that may cause it. On a wide table it learns rough graphs of
/// a pool of variables, which grows around the possible causes for a few rounds.
/// </summary>
internal sealed class TargetSearch
{
    // A table up to this wide is learned whole, which is quick enough.
    private const int WidestLearnedWhole = 64;

    // The target's causes and theirs are always looked at. Those further back are while the pool is below this size.
    private const int SurelyLookedAt = 2;
    private const int FullPool = 48;
    private const int MostRounds = 6;
    private const int StartsAtTarget = 12;

    // With more variables held, each cell has too few rows.
    private const int MostBehind = 3;

    // Each round looks past the known causes until the pool has this size, so that a long chain takes few rounds.
    private const int PoolAhead = 40;

    private readonly CategoricalData _data;
    private readonly DiscoveryOptions _options;
    private readonly int _target;
    private readonly Constraints _known;

    // The variables that have been looked at as possible causes.
    private readonly HashSet<int> _settled = [];
    private readonly SortedSet<int> _pool = [];
    private SortedSet<int> _bearing;

    // The target's own surroundings. They stay to the end, so that the full search and no rough one picks its direct causes.
    private int[] _nearest = [];

    private TargetSearch(CategoricalData data, DiscoveryOptions options, int target)
    {
        _data = data;
        _options = options;
        _target = target;
        _known = Constraints.Of(options.Knowledge, data.Variables);
        _bearing = [target];
    }

    /// <summary>The table and the options cut down to the variables that bear on the options' target.</summary>
    public static (CategoricalData Data, DiscoveryOptions Options) Narrow(CategoricalData data, DiscoveryOptions options, RunContext context)
    {
        int target = Names.Require(data.Variables, options.Target!);
        var search = new TargetSearch(data, options with { Target = data.Variables[target], ChosenFrom = data.Variables.Count }, target);
        if (!Deadline.IsMet(context, TimeLimits.OfSearch(options.TimeLimit), timed => search.Run(timed with { OnWarning = null, OnVerbose = null })))
        {
            context.Warn($"The time limit ended the search around '{data.Variables[target]}', so some of its causes may be missing.");
            search._bearing.UnionWith(search._pool.Count <= WidestLearnedWhole ? search._pool : []);
        }

        context.Verbose($"Of {data.Variables.Count:N0} variables, {search._bearing.Count:N0} bear on '{data.Variables[target]}'. The others are left out.");
        return search.PartOf(search._bearing);
    }

    // Against the arrows, and along the edges that may point either way. Each comes with the edges between it and the target.
    private static List<(int Node, int Steps)> PossibleCauses(MixedGraph pag, int target)
    {
        List<(int Node, int Steps)> found = [(target, 0)];
        HashSet<int> seen = [target];
        for (int next = 0; next < found.Count; next++)
        {
            (int node, int steps) = found[next];
            found.AddRange(pag.Neighbours(node, link => link.Far != EdgeMark.Arrow).Where(seen.Add).Select(cause => (cause, steps + 1)));
        }

        return found;
    }

    private void Run(RunContext context)
    {
        // A screen compares values within a row, which says little of a series.
        if (_data.Variables.Count <= WidestLearnedWhole || _data is TimeSeries || _data.RowCount > VariableScreen.MostRows)
        {
            _pool.UnionWith(Enumerable.Range(0, _data.Variables.Count));
            LearnPool(context);
            return;
        }

        var surroundings = new Surroundings(_data, context);
        _nearest = [_target, .. surroundings.Of(_target, StartsAtTarget)];
        List<Cause> causes = [new(_target, 0, [])];
        for (int round = 0; round < MostRounds && Grow(causes, surroundings); round++)
        {
            causes = LearnPool(context);
        }
    }

    // False if the pool already has all that the possible causes ask for.
    private bool Grow(List<Cause> causes, Surroundings surroundings)
    {
        _nearest = [.. _nearest.Union(BehindStandIns(causes, surroundings))];
        HashSet<int> before = [.. _pool];
        SortedSet<int> wanted = [.. _bearing, .. _nearest];
        var frontier = new Queue<int>(_nearest.Except(before));
        foreach ((int cause, int steps, int[] parents) in causes)
        {
            if (steps < SurelyLookedAt || wanted.Count < FullPool)
            {
                Want(_settled.Add(cause) ? [.. surroundings.Of(cause), .. _known.Required.Parents(cause)] : []);
                Want(parents.Length > 0 ? [.. surroundings.Beyond(cause, parents)] : []);
            }
        }

        if (before.IsSupersetOf(wanted))
        {
            return false;
        }

        while (wanted.Count < PoolAhead && frontier.TryDequeue(out int next))
        {
            Want(surroundings.Of(next));
        }

        _pool.Clear();
        _pool.UnionWith(wanted);
        return true;

        void Want(List<int> others) => others.FindAll(other => wanted.Add(other) && !before.Contains(other)).ForEach(frontier.Enqueue);
    }

    // A direct cause may only sum up its own causes. With those held in its place, a further cause of the target can show.
    private IEnumerable<int> BehindStandIns(List<Cause> causes, Surroundings surroundings) =>
        from standIn in causes
        where standIn.Steps == 1 && standIn.Parents.Length is > 1 and <= MostBehind && !standIn.Parents.Contains(_target)
        from variable in standIn.Parents.Concat(surroundings.Beyond(_target, standIn.Parents))
        select variable;

    // Gives the target and its possible causes, the nearest first.
    private List<Cause> LearnPool(RunContext context)
    {
        (CategoricalData part, DiscoveryOptions options) = PartOf(_pool);
        CausalGraph pag = Discovery.Sketch(part, options with { Target = null, TimeLimit = null }, context);
        int[] whole = [.. _pool];
        string target = _data.Variables[_target];
        IReadOnlyList<string>? copies = pag.Duplicates.FirstOrDefault(group => group.Contains(target));
        int standIn = pag.IndexOf(copies?[0] ?? target);
        List<(int Node, int Steps)> causes = PossibleCauses(pag.Structure, standIn);

        // The target's own effects stay too, in case a rough graph has turned an edge.
        IEnumerable<int> bearing = causes.Select(cause => cause.Node).Concat(pag.Structure.Neighbours(standIn, _ => true));
        HashSet<string> names = [.. bearing.Select(node => pag.Variables[node])];
        names.UnionWith(pag.Duplicates.Where(group => names.Contains(group[0])).SelectMany(group => group).ToArray());
        _bearing = [.. names.Select(name => whole[pag.IndexOf(name)]), .. _nearest];
        return causes.ConvertAll(cause => new Cause(whole[cause.Node], cause.Steps, ParentsOf(cause.Node)));

        int[] ParentsOf(int node) => Array.ConvertAll(pag.Structure.Neighbours(node, link => link.Near == EdgeMark.Arrow), parent => whole[parent]);
    }

    private (CategoricalData Data, DiscoveryOptions Options) PartOf(SortedSet<int> variables)
    {
        HashSet<string> kept = [.. variables.Select(variable => _data.Variables[variable])];
        CategoricalData part = kept.Count == _data.Variables.Count ? _data : _data.WithColumns(_data.Columns.Where(column => kept.Contains(column.Name)));
        return (part, _options with { Knowledge = _options.Knowledge is { } knowledge ? LeftOutNames.Within(knowledge, part.Variables) : null });
    }

    /// <param name="Steps">The edges between it and the target.</param>
    private sealed record Cause(int Variable, int Steps, int[] Parents);
}
