using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Puts what time, the screen and the user allow as knowledge of a lagged table's columns.</summary>
internal static class LaggedKnowledge
{
    public static CausalKnowledge Of(LaggedTable table)
    {
        IReadOnlyList<string> names = table.Series.Variables;
        Constraints known = table.Constraints;
        int[] present = [.. Enumerable.Range(0, names.Count)];
        HashSet<(LagTerm Term, int Effect)> allowed = [.. table.Links.Where(IsAllowed)];
        LagTerm[] past = [.. table.Links.Select(link => link.Term).Where(term => term.Lag > 0).Distinct()];
        (int From, int To)[] withinStep = [.. table.Links.Where(link => link.Term.Lag == 0 && IsAllowed(link)).Select(link => (link.Term.Variable, link.Effect))];
        int[] outside = Array.FindAll(present, known.IsContextual);
        return new()
        {
            // The past is taken as it came: nothing in the table causes it, and it has no edges within itself.
            Contextual = [.. past.Select(table.NameOf), .. outside.Named(names)],
            ForbiddenEdges =
            [
                .. from term in past.Concat(present.Select(variable => new LagTerm(variable, 0)))
                   let name = table.NameOf(term)
                   from effect in present
                   where (term.Lag > 0 || term.Variable < effect) && !allowed.Contains((term, effect))
                   select new VariablePair(name, names[effect]),
            ],
            ForbiddenDirectCauses = [.. withinStep.Where(pair => !known.AllowsArc(pair.From, pair.To)).Select(pair => new VariablePair(names[pair.From], names[pair.To]))],
            RequiredCauses = [.. table.Screen.Required.Select(link => new VariablePair(table.NameOf(link.Term), names[link.Effect]))],
        };

        bool IsAllowed((LagTerm Term, int Effect) link) => link.Term.Variable == link.Effect
            ? !known.IsContextual(link.Effect)
            : link.Term.Lag == 0 ? known.AllowsLink(link.Term.Variable, link.Effect) : known.AllowsArc(link.Term.Variable, link.Effect);
    }
}
