using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Lists what the global score step changed. The evidence for a pair is what its other states would do to the final score.</summary>
/// <param name="after">In the working table's numbers, like the constraints.</param>
/// <param name="unsupported">The edges that failed the shuffle check, with their evidence.</param>
internal sealed class GlobalChanges(CausalGraph before, ScoredGraph after, WorkingTable table, Constraints constraints, Dictionary<(int, int), double> unsupported)
{
    private const string Absent = "Absent";

    private readonly Climb _climb = new(null, constraints, RunContext.Default);

    public FixedList<GraphChange> List(RunContext context)
    {
        List<Edge> changed = before.Structure.ChangesTo(table.Out(after.Graph));
        var changes = new GraphChange[changed.Count];
        after.ForEachOnCopy(changes.Length, (scratch, index) => changes[index] = Explain(changed[index], scratch), context, "Global score: listing the changes");
        return changes.ToFixedList();
    }

    private static string NameOf(Edge edge) => edge.IsAbsent ? Absent : EdgeSymbol.Of(edge.AtA, edge.AtB);

    private static (string Reason, double? Score) Judge(Edge edge, string old, Dictionary<string, double> rises)
    {
        if (rises.TryGetValue(old, out double undone))
        {
            string reason = undone switch
            {
                0 => "both forms score the same",
                > 0 => "undoing it would raise the score by this much",
                _ => "the search did not reach the move that undoes it",
            };
            return (reason, undone);
        }

        if (!edge.IsAbsent)
        {
            double? removed = rises.TryGetValue(Absent, out double rise) ? rise : null;
            return ("its old form does not fit the new graph; removing it would raise the score by this much", removed);
        }

        double? least = rises.Where(rise => rise.Key != Absent).Min(rise => (double?)rise.Value);
        return least is null
            ? ("no form of it fits the new graph within the caps", null)
            : ("its best form that fits the new graph would raise the score by this much", least);
    }

    private GraphChange Explain(Edge edge, ScoredGraph scratch)
    {
        Edge old = before.Structure.Between(edge.A, edge.B);
        Edge shown = (edge.IsAbsent ? old : edge).Normalized;
        if (table.IsSetAside(edge.A) || table.IsSetAside(edge.B))
        {
            string copy = before.Variables[table.IsSetAside(edge.A) ? edge.A : edge.B];
            return GraphChange.Of(GraphStage.GlobalScore, before.Variables, old, edge, $"another column records the same thing as {copy}, and stands for it");
        }

        Dictionary<string, double> rises = Rises(edge, shown, scratch);
        Edge working = table.In(edge);
        bool isRequired = constraints.Required.Adjacent(working.A, working.B);
        bool wasForbidden = !old.IsAbsent && !constraints.AllowsLink(working.A, working.B);
        (string reason, double? score) =
            unsupported.TryGetValue(working.Pair, out double evidence) ? ("it fits the observed rows no better than shuffling would, given its cost", evidence)
            : isRequired || wasForbidden ? ("knowledge demands it", null)
            : Judge(edge, NameOf(old.A == shown.A ? old : old.Flipped), rises);
        return GraphChange.Of(GraphStage.GlobalScore, before.Variables, old, edge, reason) with { Score = score, Scores = rises };
    }

    // For each form of the pair that the graph could take, named as the change is shown.
    private Dictionary<string, double> Rises(Edge edge, Edge shown, ScoredGraph scratch)
    {
        Dictionary<string, double> rises = [];
        foreach (Edge form in Climb.Forms(shown.A, shown.B))
        {
            double rise = form.SameAs(edge) ? 0 : _climb.Rise(scratch, table.In(form));
            if (double.IsFinite(rise))
            {
                rises[NameOf(form)] = Math.Abs(rise) < Climb.Tie ? 0 : rise;
            }
        }

        return rises;
    }
}
