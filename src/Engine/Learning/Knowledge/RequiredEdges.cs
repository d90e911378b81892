using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>
/// A greedy search that is told part of its answer takes another path, and may end elsewhere. So each step first runs as it would have
/// without the required edges, and that result stands if it has them, or an equivalent graph does.
/// </summary>
internal static class RequiredEdges
{
    public const string KnowledgeIsReplaced = "The knowledge given replaces the graph's own from this step on. To keep both, state them together.";

    public static CausalGraph Around(Func<StepInput, CausalGraph> step, StepInput input)
    {
        CausalGraph graph = input.Graph;
        Constraints constraints = input.Constraints;
        bool sameKnowledge = Equals(graph.Knowledge, input.Options.Knowledge);
        if (!sameKnowledge && graph.Knowledge is not null)
        {
            input.Context.Warn(KnowledgeIsReplaced);
        }

        if (!constraints.HasRequirements)
        {
            return step(input);
        }

        // The first of the two runs gets the first half of the time.
        DiscoveryOptions options = input.Options with { TimeLimit = input.Options.TimeLimit / 2 };
        CausalGraph start = sameKnowledge ? graph.Origin.Unforced ?? graph : graph;
        CausalGraph free = step(new(start, input.Data, options with { Knowledge = constraints.WithoutRequirements }, input.Context));
        MixedGraph result = EquivalentGraphs.Nearest(free.Structure, constraints, input.Context);
        if (!constraints.IsObeyedBy(result))
        {
            if (free.Stage != GraphStage.NodeScore)
            {
                input.Context.Verbose("The data alone does not give every required edge, so the step runs again with them in place.");
                CausalGraph forced = step(input);
                return forced with { Origin = forced.Origin with { Unforced = free } };
            }

            // Step 1 heeds required edges only when it inserts its verdicts, so a second run would add nothing.
            result = AncestralInsertion.Build(result, input.PairInformation, constraints, input.Context);
        }

        CausalGraph obeying = input.Result(free.Stage, result, () => Changes(graph, result, free), free.Score);
        return obeying with { Origin = obeying.Origin with { Unforced = free, Duplicates = free.Duplicates } };
    }

    // The free run's own account of a pair holds where the pair starts and ends as it did there.
    private static List<GraphChange> Changes(CausalGraph before, MixedGraph after, CausalGraph free)
    {
        List<GraphChange> changes = [.. free.Changes.Where(change => WentTheSameWay(Position(change.From), Position(change.To)))];
        foreach (Edge edge in before.Structure.ChangesTo(after).FindAll(edge => !WentTheSameWay(edge.A, edge.B)))
        {
            GraphChange? own = free.Structure.Between(edge.A, edge.B) == edge ? free.Changes.LastOrDefault(change => IsAbout(change, edge)) : null;
            string reason = own?.Reason ?? (free.Structure.Between(edge.A, edge.B) == edge ? "the scores favour it, and the required edges allow it" : "knowledge demands it");
            GraphChange change = GraphChange.Of(free.Stage, before.Variables, before.Structure.Between(edge.A, edge.B), edge, reason);
            changes.Add(own is null ? change : change with { Score = own.Score, Scores = own.Scores, SeparatingSet = own.SeparatingSet });
        }

        return changes;

        int Position(string name) => before.IndexOf(name);

        bool IsAbout(GraphChange change, Edge edge) =>
            (change.From, change.To) == (before.Variables[edge.A], before.Variables[edge.B]) || (change.To, change.From) == (before.Variables[edge.A], before.Variables[edge.B]);

        bool WentTheSameWay(int a, int b) => before.Structure.Between(a, b) == free.Previous!.Structure.Between(a, b) && after.Between(a, b) == free.Structure.Between(a, b);
    }
}
