using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Gives the global step's graph the hidden causes that each drive a group of variables.</summary>
internal static class HiddenGroups
{
    // The search gives up at this share of a time limit, so that the graph keeps its confidence.
    private const double ShareOfTime = 0.9;

    public static CausalGraph Add(CausalGraph result, SearchProblem problem, GlobalSearch search)
    {
        WorkingTable table = problem.Table;
        RunContext context = problem.Context;
        Constraints constraints = Constraints.Of(result.Knowledge, table.Names);
        MixedGraph graph = table.In(result.Structure);
        List<GroupTrial> found = [];
        context.Verbose("The search for hidden causes of groups begins.");
        if (!Deadline.IsMet(context, result.Options.TimeLimit * ShareOfTime, Search))
        {
            context.Verbose("The time limit leaves no time for it.");
        }

        IEnumerable<HiddenCause> described = found.Select(trial => Describe(trial, result, table))
            .OrderByDescending(cause => cause.Confidence)
            .ThenByDescending(cause => cause.Variables.Count);
        FixedList<HiddenCause> causes = described.Zip(FreeNames(result), (cause, name) => cause with { Name = name }).ToFixedList();
        context.Verbose($"The search for hidden causes of groups found {causes.Count}.");
        if (causes.Where(cause => cause.IsFirm == true).ToArray() is [_, ..] firm)
        {
            context.Warn(HiddenCauseWords.Announcement(firm));
        }

        return Tangles.Add(result, causes);

        void Search(RunContext timed) => found = GroupSearch.Run(new(table.Data, problem.Observed, graph, search.Best.Dispersion, constraints, timed));
    }

    private static IEnumerable<string> FreeNames(CausalGraph graph)
    {
        var taken = new HashSet<string>(graph.Variables.Concat(graph.Data!.LeftOut.Keys), StringComparer.OrdinalIgnoreCase);
        return Enumerable.Range(1, int.MaxValue).Select(number => FormattableString.Invariant($"Hidden{number}")).Where(name => !taken.Contains(name));
    }

    private static HiddenCause Describe(GroupTrial trial, CausalGraph graph, WorkingTable table)
    {
        Neighbourhood area = trial.Area;
        var states = new StateProfiles(trial, [.. trial.Members.Where(IsAsRead).Select(member => (member, NameOf(member)))]);
        FixedMap<IReadOnlyList<string>> otherCauses = trial.Members
            .Where(member => trial.Best.Graph.Parents(member).Length > 1)
            .OrderBy(NameOf, StringComparer.Ordinal)
            .ToDictionary(NameOf, member => Named(trial.Best.Graph.Parents(member)[..^1]))
            .ToFixedMap();
        return new(states.Kind, trial.Members.Select(NameOf), Confidence())
        {
            Causes = Named(trial.Causes),
            States = states.States,
            Shape = new(trial.Best.Fit is FactorFit ? trial.Best.Fit.Size : 0, otherCauses),
        };

        string NameOf(int node) => table.Names[area.Variables[node]];

        IReadOnlyList<string> Named(int[] nodes) => nodes.Select(NameOf).Order(StringComparer.Ordinal).ToFixedList();

        // A category that was joined from several columns has levels that users do not know.
        bool IsAsRead(int node) => table.Data.SortedColumns[area.Variables[node]].Levels == graph.Data!.SortedColumns[graph.IndexOf(NameOf(node))].Levels;

        // Rows that are alike by unit or by time make unrelated columns move together, as a hidden cause does.
        double Confidence()
        {
            string[] names = Array.ConvertAll(trial.Members, NameOf);
            double inflation = graph.Data!.Likeness is { } likeness ? names.Zip(names.Skip(1), likeness.Inflation).Average() : 1;
            return Math.Min(GroupConfidence.Of(trial), inflation < RowLikeness.Notable ? 1 : Calibration.Unchecked);
        }
    }
}
