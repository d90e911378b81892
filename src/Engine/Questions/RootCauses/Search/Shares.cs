namespace CausalDiscovery.Incidents;

/// <summary>
/// Splits each variable's change among the roots. A linear fit says how much of it each cause brought, and each cause's part is split as
/// that cause's own change was. For a category, the change is that of the share of the level which rose most.
/// </summary>
internal sealed class Shares(Comparison rows, RootSearch search)
{
    // A cause that leads back to no root keeps a share of this size. A smaller one is noise.
    private const double Notable = 0.15;

    private readonly Dictionary<int, Dictionary<int, double>> _byVariable = [];

    /// <summary>By root. A root that worked against the change has a share below 0.</summary>
    public Dictionary<int, double> Of(int variable)
    {
        // Until it is known, it is empty. That ends the way round a loop.
        if (_byVariable.TryAdd(variable, []))
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            _byVariable[variable] = Split(variable);
        }

        return _byVariable[variable];
    }

    private Dictionary<int, double> Split(int variable)
    {
        Link[] causes = search.ExplanationOf(variable).Causes;
        bool isRoot = search.IsRoot[variable];
        int[] passing = [.. Enumerable.Range(0, causes.Length).Where(place => MayPass(causes[place]) && Of(causes[place].Cause).Count > 0)];
        if (passing.Length == 0)
        {
            return isRoot ? new() { [variable] = 1 } : [];
        }

        Metric metric = rows.Metrics[variable];
        Change move = search.Moves[variable];
        double[] values = move.IsOfLevels ? (metric.Words ?? metric).Indicator(move.Level) : metric.Steady;
        var fit = new CauseFit(rows, values, causes);
        int[] during = Array.FindAll(move.Scope.After[move.Window.Start..move.Window.End], row => !double.IsNaN(values[row]));
        double change = Sample.Of(values, during).Mean - fit.Mean;
        double[] brought = Array.ConvertAll(fit.Parts, part => change == 0 ? 0 : Sample.Of(fit.BuiltUp(part), during).Mean / change);

        // What the fit leaves is a root's own. For a follower it is the fit's fault, and goes to the causes that may have done more.
        double[] room = new Slack(rows, metric, causes, fit).ByCause;
        double allRoom = passing.Sum(place => room[place]);
        double passed = passing.Sum(place => brought[place]);
        double elsewhere = brought.Where((share, place) => Math.Abs(share) > Notable && !passing.Contains(place) && !search.Upstream(causes[place].Cause).Contains(variable)).Sum();
        double rest = 1 - passed - elsewhere;
        double reach = change == 0 ? 0 : allRoom / Math.Abs(change);
        double passedOn = isRoot ? Math.Clamp(rest, -reach, 0) : search.SeemsMoved(variable) ? Math.Clamp(rest, -reach - Math.Abs(passed), reach + Math.Abs(passed)) : 0;
        Dictionary<int, double> shares = isRoot ? new() { [variable] = rest - passedOn } : [];
        foreach (int place in passing)
        {
            double share = brought[place] + (passedOn * (allRoom > 0 ? room[place] / allRoom : 1.0 / passing.Length));
            foreach ((int root, double part) in Normalized(Of(causes[place].Cause)))
            {
                shares[root] = shares.GetValueOrDefault(root) + (share * part);
            }
        }

        return shares.Where(share => double.IsFinite(share.Value)).ToDictionary();

        bool MayPass(Link link) => link.HasMoved || link.Trust >= Trust.Firm || !search.HasMoved(variable);
    }

    // A cause's move is passed on whole, with the part that was only noise. Parts that nearly cancel would grow without bound.
    private static IEnumerable<(int Root, double Part)> Normalized(Dictionary<int, double> shares)
    {
        double total = shares.Values.Sum();
        double size = shares.Values.Sum(Math.Abs);
        return shares.Select(share => (share.Key, Math.Abs(total) > 0.5 * size ? share.Value / total : size > 0 ? Math.Abs(share.Value) / size : 0));
    }
}
