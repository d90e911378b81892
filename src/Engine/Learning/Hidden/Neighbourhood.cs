using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// A group with the variables that are tied to it, whose causes may all be chosen anew, and the causes of those, which stay as they are.
/// Its variables are numbered by their places in <see cref="Variables"/>, and the hidden one follows them.
/// </summary>
internal sealed class Neighbourhood
{
    private const int MostNeighbours = 24;

    private readonly GroupProblem _problem;
    private readonly bool[] _isFree;
    private readonly bool[] _mayJoin;

    /// <param name="claimed">The members of other groups. They join this one only if they are in it from the start.</param>
    public Neighbourhood(GroupProblem problem, int[] group, IReadOnlySet<int> claimed)
    {
        _problem = problem;
        int[] near =
        [
            .. group.SelectMany(problem.Ties.Links).GroupBy(link => link.Node).Where(ties => !group.Contains(ties.Key))
                .OrderByDescending(ties => ties.Count()).ThenBy(ties => ties.Key).Select(ties => ties.Key),
        ];
        int[] free = [.. group, .. near.Take(MostNeighbours + group.Length)];
        Variables = [.. free.Concat(free.SelectMany(problem.Dag.Parents)).Distinct().Order()];
        Group = Local(group);
        Free = Local(free);
        _isFree = [.. Variables.Select(free.Contains), true];
        _mayJoin = Array.ConvertAll(Variables, variable => problem.MayBeMember(variable) && (group.Contains(variable) || !claimed.Contains(variable)));
        Tied = Array.ConvertAll(Variables, variable => Local(problem.Ties.Neighbours(variable, _ => true)));
        Learned = new([.. Variables.Select((variable, place) => Local(_isFree[place] ? problem.Dag.Parents(variable) : NearestAncestors(variable))), []]);

        // A number in bins would leave its effects tied, as a hidden cause does. So classes are for groups that no number ties together.
        bool[] isNumber = Array.ConvertAll(Variables, problem.Models.IsNumber);
        bool hasNumbers = Array.Exists(Free, place => isNumber[place] && (Group.Contains(place) || Tied[place].Count(Group.Contains) > 1));
        Context = problem.Context with { Threads = 1, OnProgress = null };
        Data = WithoutBlanks(new(Variables.Select(variable => problem.Sample.SortedColumns[variable]), problem.Sample.Weights), isNumber);
        Model = hasNumbers ? new FactorModel(Data, isNumber, Worth, Context) : new ClassModel(Data, Worth, Context);
    }

    /// <summary>In the problem's numbers, rising.</summary>
    public int[] Variables { get; }

    public int Hidden => Variables.Length;

    public int[] Group { get; }

    /// <summary>The measured variables whose causes may change.</summary>
    public int[] Free { get; }

    /// <summary>For each measured variable, those that are tied to it.</summary>
    public int[][] Tied { get; }

    /// <summary>The learned graph. A variable that is not free has its nearest ancestors here for parents, so that no cycle can close outside.</summary>
    public LocalDag Learned { get; }

    public CategoricalData Data { get; }

    public HiddenModel Model { get; }

    /// <summary>One thread works on a neighbourhood.</summary>
    public RunContext Context { get; }

    /// <inheritdoc cref="GroupProblem.Worth"/>
    public double Worth => _problem.Worth;

    public bool IsFree(int node) => _isFree[node];

    public int Levels(int node) => Data.SortedColumns[node].Levels.Count;

    public bool IsNumber(int node) => _problem.Models.IsNumber(Variables[node]);

    public bool IsRequired(int from, int to) => from != Hidden && to != Hidden && _problem.Constraints.Required.Adjacent(Variables[from], Variables[to]);

    /// <summary>Whether knowledge allows the arc in this graph.</summary>
    public bool Allows(LocalDag graph, int from, int to) =>
        from == Hidden ? _mayJoin[to] && Array.TrueForAll(graph.Parents(Hidden), cause => MayCause(cause, to))
        : to == Hidden ? Array.TrueForAll(graph.Members, member => member == from || MayCause(from, member))
        : _problem.Constraints.AllowsArc(Variables[from], Variables[to]);

    private bool MayCause(int cause, int effect) => !_problem.Constraints.ForbidsCause(Variables[cause], Variables[effect]);

    // Variables from outside are left out.
    private int[] Local(IEnumerable<int> variables) => [.. variables.Select(variable => Array.BinarySearch(Variables, variable)).Where(place => place >= 0).Order()];

    private HashSet<int> NearestAncestors(int variable)
    {
        HashSet<int> seen = [];
        var waiting = new Stack<int>([variable]);
        while (waiting.TryPop(out int next))
        {
            foreach (Link link in _problem.Dag.Links(next))
            {
                if (link.IsParent && seen.Add(link.Node) && Array.BinarySearch(Variables, link.Node) < 0)
                {
                    waiting.Push(link.Node);
                }
            }
        }

        return seen;
    }

    // Blanks are drawn under the learned graph, which if anything speaks against a hidden cause.
    private CategoricalData WithoutBlanks(CategoricalData data, bool[] isNumber)
    {
        if (Array.TrueForAll(data.SortedColumns, column => column.MissingCount == 0))
        {
            return data;
        }

        var graph = new MixedGraph(Hidden, Free.SelectMany(child => Learned.Parents(child).Select(parent => Edge.Directed(parent, child))));
        return new DonorFilling(data, isNumber, seed: 1, Context).Fill(graph, edge => _problem.Models.Test(Variables[edge.A], Variables[edge.B], []).Surplus(1));
    }
}
