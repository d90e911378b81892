using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// The account of a group of categories that is truly dense: each member causes all later ones, with effects that add up.
/// Full tables cannot afford so many causes, so hidden classes would win against them by default.
/// </summary>
internal static class AdditiveRival
{
    // A hidden cause also looks like effects that add up, so it may lose to them by this many nats.
    private const double Allowance = 15;

    private const int LargestGroup = 12;
    private const int FewestRowsPerParameter = 10;

    /// <summary>How much lower than the plain graph's its cost is.</summary>
    public static double Saving(Neighbourhood area, LocalDag plain, int[] group)
    {
        if (group.Length > LargestGroup)
        {
            return 0;
        }

        CategoricalData data = area.Data;
        CountingTable table = CountingTable.Of(data, area.Context);
        double rows = data.RowCount * area.Worth;
        int[] earlier = [];
        double saving = 0;
        foreach (int member in plain.InOrder(group))
        {
            area.Context.ThrowIfCancelled();
            int[] causes = Sorted.Union(plain.Parents(member), earlier);
            double parameters = (table.Levels(member) - 1) * (1 + causes.Sum(cause => table.Levels(cause) - 1));
            if (causes.Length > 1 && parameters * FewestRowsPerParameter <= rows)
            {
                double misfit = new AdditiveModel(table, member, causes, LevelCombinations.Of(table, [.. causes, member])).Misfit * area.Worth;
                double ofArcs = (causes.Length - plain.Parents(member).Length) * LocalClimb.ArcCost;
                saving += Math.Max(0, area.Model.Of(member, plain.Parents(member)) - misfit - (parameters * Math.Log(rows) / 2) - ofArcs);
            }

            earlier = Sorted.With(earlier, member);
        }

        return Math.Max(0, saving - Allowance);
    }
}
