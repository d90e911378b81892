using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Turns a trial into the chance that its hidden cause exists. The rule was set by hand, and docs/benchmarks.md shows how it holds.</summary>
internal static class GroupConfidence
{
    /// <summary>A less likely group is not reported.</summary>
    public const double Least = 0.5;

    // The odds are even at this many nats, and grow by a factor of e with as many more.
    private const double Nats = 2;

    // Several dimensions can mimic a dense group, so each further one divides the evidence again by this.
    private const double DoubtOfDimension = 2.5;

    private const int MembersPerArc = 3;

    public static double Of(GroupTrial trial)
    {
        if (!trial.Best.IsTestable || trial.Evidence <= 0 || !UndoesTangle(trial))
        {
            return 0;
        }

        double evidence = trial.Evidence / (trial.Best.Fit is FactorFit factor ? Math.Pow(DoubtOfDimension, factor.Size - 1) : 1);
        return EdgeSupport.Rounded(Math.Min(1 / (1 + Math.Exp(1 - (evidence / Nats))), IsStrained(trial) ? Calibration.Unchecked : Calibration.Highest));
    }

    // On real tables a factor often wins just because straight models fit badly. The sign of that is the arcs that it leaves between members.
    private static bool IsStrained(GroupTrial trial)
    {
        int left = trial.Members.Sum(member => trial.Best.Graph.Parents(member).Count(trial.Members.Contains));
        return trial.Best.Fit is FactorFit && left * MembersPerArc > trial.Members.Length;
    }

    // A hidden variable can lower the cost in other ways too: as a summary of a large table, or as a cure for a curve that fits badly.
    private static bool UndoesTangle(GroupTrial trial)
    {
        LocalDag graph = trial.Best.Graph;
        int[] all = trial.MembersAndCauses;
        int replaced = BeyondHub(all, (a, b) => !graph.Adjacent(a, b) && trial.Rival.Adjacent(a, b));
        int explained = BeyondHub(all, (a, b) => !graph.Adjacent(a, b) && (trial.Rival.Adjacent(a, b) || trial.Area.Tied[a].Contains(b)));
        int left = BeyondHub(trial.Members, graph.Adjacent);
        if (trial.Best.Fit is FactorFit)
        {
            return explained > 2 * left;
        }

        bool mayBeSummary = replaced == 0 && all.Max(node => trial.Area.Levels(node)) > 2 * trial.Best.Fit.Size;
        return explained > left && !mayBeSummary;
    }

    // The linked pairs, less those of the variable that has most: one measured variable could account for those.
    private static int BeyondHub(int[] variables, Func<int, int, bool> areLinked)
    {
        int[] links = Array.ConvertAll(variables, one => variables.Count(other => other != one && areLinked(one, other)));
        return (links.Sum() / 2) - links.Max();
    }
}
