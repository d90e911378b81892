using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Turns a trial into the chance that its hidden cause exists. docs/hidden-causes.md gives the reasons.</summary>
internal static class GroupConfidence
{
    /// <summary>A less likely group is not reported.</summary>
    public const double Least = 0.5;

    public static double Of(GroupTrial trial)
    {
        if (trial.Members.Length < DenseGroups.FewestMembers || trial.Evidence <= 0)
        {
            return 0;
        }

        int[] all = Sorted.Union(trial.Members, trial.Causes);
        int explained = BeyondHub(all, (a, b) => !trial.Best.Graph.Adjacent(a, b) && (trial.Rival.Adjacent(a, b) || trial.Area.Tied[a].Contains(b)));
        int left = BeyondHub(trial.Members, trial.Best.Graph.Adjacent);
        double chance = 1 / (1 + Math.Exp(1 - (trial.Evidence / 2)));
        int replaced = BeyondHub(all, (a, b) => !trial.Best.Graph.Adjacent(a, b) && trial.Rival.Adjacent(a, b));
        return explained <= 2 * left || replaced == 0 ? 0 : EdgeSupport.Rounded(Math.Min(chance, Calibration.Highest));
    }

    // The linked pairs, less those of the variable that has most: one measured variable could account for those.
    private static int BeyondHub(int[] variables, Func<int, int, bool> areLinked)
    {
        int[] links = Array.ConvertAll(variables, one => variables.Count(other => other != one && areLinked(one, other)));
        return (links.Sum() / 2) - links.Max();
    }
}
