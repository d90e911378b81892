using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Learning;

/// <summary>Finds the variables that may be next to one variable in the graph, by a screen of all others.</summary>
internal sealed class Surroundings(CategoricalData data, RunContext context)
{
    private const int Strongest = 3;
    private const int StrongestBeyond = 2;

    // A table of more variables has too few rows in each cell to tell much.
    private const int MostHeld = 2;

    // What a cell costs for each level of the variable but one, in nats: half as much again as it gains by chance.
    private const double CostOfLevel = 0.75;

    private readonly VariableScreen _screen = Scores.For(data, context).Screen;
    private readonly float _least = (float)Math.Log(data.Variables.Count);

    /// <summary>Those most tied to it, and those that tell most of it as one after another is held fixed.</summary>
    /// <param name="starts">How many of the most tied each start such a chain. A copy or a close effect, once held, hides the causes.</param>
    public List<int> Of(int variable, int starts = 1)
    {
        int[] strongest = Beyond(variable, [], Strongest + starts);
        List<int> found = [.. strongest];
        foreach (int start in strongest.Take(starts))
        {
            int[] held = [start];
            while (held.Length <= MostHeld && Beyond(variable, held) is [int best, ..] some)
            {
                found.AddRange(some.Except(found));
                held = Sorted.With(held, best);
            }
        }

        return found;
    }

    /// <summary>Those that tell most of it beyond the given ones, the strongest first.</summary>
    public int[] Beyond(int variable, int[] held, int count = StrongestBeyond)
    {
        context.ThrowIfCancelled();
        int levels = data.SortedColumns[variable].Levels.Count;
        float[] gains = _screen.Gains(variable, held, rows => CostOfLevel * Math.Min(levels - 1, rows));
        return Shortlists.Highest(gains, count, _least, other => other != variable && !held.Contains(other));
    }
}
