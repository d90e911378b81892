using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Lists what the global score step changed. The evidence for a pair is what its other states would do to the final score.</summary>
internal static class GlobalChanges
{
    /// <param name="unsupported">The edges that failed the shuffle check, with their evidence.</param>
    public static List<GraphChange> List(CausalGraph before, ScoredGraph after, Constraints constraints, Dictionary<(int, int), double> unsupported)
    {
        var climb = new Climb(null, constraints, RunContext.Default);
        return before.Structure.ChangesTo(after.Graph).ConvertAll(edge =>
        {
            Edge old = before.Structure.Between(edge.A, edge.B), shown = (edge.IsAbsent ? old : edge).Normalized;
            Dictionary<string, double> rises = [];
            foreach (Edge form in Climb.Forms(shown.A, shown.B))
            {
                if ((form.SameAs(edge) ? 0 : climb.Rise(after, form)) is var rise && double.IsFinite(rise))
                {
                    rises[NameOf(form)] = Math.Abs(rise) < Climb.Tie ? 0 : rise;
                }
            }

            (string reason, double? score) =
                unsupported.TryGetValue(edge.Pair, out double evidence) ? ("it fits the observed rows no better than shuffling would, given its cost", evidence)
                : constraints.Required.Adjacent(edge.A, edge.B) || (!old.IsAbsent && !constraints.AllowsLink(edge.A, edge.B)) ? ("knowledge demands it", null)
                : Judge(edge, NameOf(old.A == shown.A ? old : old.Flipped), rises);
            return GraphChange.Of(GraphStage.GlobalScore, before.Variables, old, edge, reason) with { Score = score, Scores = rises.AsReadOnly() };
        });
    }

    private static string NameOf(Edge edge) => edge.IsAbsent ? "Absent" : EdgeSymbol.Of(edge.AtA, edge.AtB);

    private static (string Reason, double? Score) Judge(Edge edge, string old, Dictionary<string, double> rises)
    {
        if (rises.TryGetValue(old, out double undone))
        {
            return (undone == 0 ? "both forms score the same" : undone > 0 ? "undoing it would raise the score by this much" : "the search did not reach the move that undoes it", undone);
        }

        if (!edge.IsAbsent)
        {
            return ("its old form does not fit the new graph; removing it would raise the score by this much", rises.TryGetValue("Absent", out double removed) ? removed : null);
        }

        double? least = rises.Where(rise => rise.Key != "Absent").Min(rise => (double?)rise.Value);
        return (least is null ? "no form of it fits the new graph within the caps" : "its best form that fits the new graph would raise the score by this much", least);
    }
}
