namespace CausalDiscovery.Learning;

/// <summary>Tries a hidden cause for each dense group, the densest first. Groups that lie apart are tried at the same time.</summary>
internal sealed class GroupSearch(GroupProblem problem)
{
    public const string Status = "Looking for hidden causes";

    // On a table that is dense all over, the search gives up after this many groups in vain, and one more for every so many variables.
    private const int FewestFailures = 6;
    private const int VariablesPerFailure = 25;

    // A group that has grown is tried again among its new neighbours, up to this size.
    private const int MostGrowths = 4;
    private const int LargestGrown = 60;

    private readonly List<GroupTrial> _found = [];
    private readonly HashSet<int> _claimed = [];

    /// <summary>The trials that found a hidden cause.</summary>
    public static List<GroupTrial> Run(GroupProblem problem) => new GroupSearch(problem).Run();

    private static int[] MembersOf(GroupTrial trial) => Array.ConvertAll(trial.Members, member => trial.Area.Variables[member]);

    private static bool IsMostlyIn(int[] group, ICollection<int> other) => 3 * group.Count(other.Contains) > 2 * group.Length;

    private static bool IsLikely(GroupTrial trial) => GroupConfidence.Of(trial) >= GroupConfidence.Least;

    private List<GroupTrial> Run()
    {
        List<int[]> waiting = DenseGroups.Of(problem.Ties, problem.MayBeMember, problem.Context);
        int patience = FewestFailures + (problem.Dag.Count / VariablesPerFailure);
        while (waiting.Count > 0 && patience > 0)
        {
            int[][] groups = [.. Apart(waiting).Take(patience)];
            var trials = new GroupTrial[groups.Length];
            problem.Context.For(groups.Length, index => trials[index] = Try(groups[index]), Status);
            foreach ((int[] group, GroupTrial trial) in groups.Zip(trials))
            {
                patience -= Accept(trial) ? 0 : 1;
                waiting.RemoveAll(other => IsMostlyIn(other, group) || IsMostlyIn(other, _claimed));
            }
        }

        return _found;
    }

    private IEnumerable<int[]> Apart(List<int[]> groups)
    {
        HashSet<int> near = [];
        foreach (int[] group in groups.Where(group => !near.Overlaps(group)))
        {
            near.UnionWith(group.SelectMany(problem.Ties.Links).Select(link => link.Node));
            yield return group;
        }
    }

    private GroupTrial Try(int[] group)
    {
        var trial = new GroupTrial(new(problem, group, _claimed));
        for (int growth = 0; growth < MostGrowths && MayGrow(trial); growth++)
        {
            var larger = new GroupTrial(new(problem, MembersOf(trial), _claimed));
            if (!IsLikely(larger) || larger.Members.Length <= trial.Members.Length)
            {
                break;
            }

            trial = larger;
        }

        return trial;
    }

    // Some of its members are tied to variables that could not join.
    private bool MayGrow(GroupTrial trial)
    {
        IEnumerable<int> free = trial.Area.Free.Select(node => trial.Area.Variables[node]);
        return trial.Members.Length < LargestGrown && IsLikely(trial) && MembersOf(trial).SelectMany(problem.Ties.Links).Select(link => link.Node).Except(free).Any();
    }

    private bool Accept(GroupTrial trial)
    {
        int[] members = MembersOf(trial);
        if (!IsLikely(trial) || IsMostlyIn(members, _claimed))
        {
            return false;
        }

        _found.Add(trial);
        _claimed.UnionWith(members);
        return true;
    }
}
