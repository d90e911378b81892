namespace CausalDiscovery.Queries;

/// <summary>
/// Foretells the work of a question without a clock, so that what is left out for want of time is the same on any machine.
/// The unit is one feature of one row.
/// </summary>
internal static class EffectWork
{
    private const int FeaturesOfNumber = 12;
    private const int FeaturesOfAnyFit = 10;

    // Choosing a model's terms takes as long as this many more passes over its sample.
    private const int PassesOfChoice = 3;
    private const int WorkOfSortingRow = 3;

    // A graph that is identified is searched once, and one that is not once for each way to settle its open edges.
    private const int WorkOfVariable = 30;

    public static double Of(StudyTable table, int effect, Identification identification)
    {
        IEnumerable<double> fits = identification.Adjustments.Except([Adjustment.NoEffect]).Select(adjustment => OfFit(table, effect, adjustment));
        double ofGraph = WorkOfVariable * table.Graph.Variables.Count * (1 + identification.Adjustments.Count);
        return fits.OrderDescending().Take(AdjustmentScreen.MostChosen + 1).Sum() + ofGraph + (2 * WorkOfSortingRow * table.Data.StoredRowCount);
    }

    private static double OfFit(StudyTable table, int effect, Adjustment adjustment)
    {
        // A lagged variable's number also holds its lag.
        int?[] levels = [.. adjustment.Causes.Concat(adjustment.Given).Select(variable => Levels(variable % table.Graph.Variables.Count))];
        double combinations = levels.Append(Levels(effect)).Aggregate(1.0, (product, own) => product * (own ?? double.PositiveInfinity));
        double distinct = Math.Min(table.Data.StoredRowCount, combinations);
        double features = FeaturesOfAnyFit + levels.Sum(own => own ?? FeaturesOfNumber);
        return (WorkOfSortingRow * table.Data.StoredRowCount) + (features * (distinct + (PassesOfChoice * Math.Min(distinct, StudyRows.MostSampled))));

        int? Levels(int variable) => table.Column(variable) is { IsLearnedAsNumber: false } column ? column.Levels.Count : null;
    }
}
