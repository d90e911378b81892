using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>Fills the blanks of an adjustment's columns, each from all the others. It is done several times, so that the doubt shows in the interval.</summary>
internal static class FilledColumns
{
    private const int Draws = 5;
    private const int Seed = 1;

    public static StudyColumns[] Of(StudyColumns columns, CategoricalData data, Outcome outcome, RunContext context)
    {
        string[] central = [columns.Response.Name, .. columns.Causes.Select(cause => cause.Name)];
        string[] names = [.. central, .. columns.Given.Select(given => given.Name)];
        RunContext quiet = context with { OnProgress = null };
        CategoricalData own = new(names.Select(name => Named(data, name)), data.Weights);
        var filling = new DonorFilling(own, Array.ConvertAll(own.SortedColumns, column => column.IsLearnedAsNumber), Seed, quiet);
        int[] nodes = [.. names.Select(name => Names.Find(own.Variables, name)).Order()];
        var complete = new MixedGraph(own.Variables.Count, nodes.SelectMany((to, place) => nodes.Take(place).Select(from => Edge.Directed(from, to))));
        return [.. Enumerable.Range(0, Draws).Select(_ => From(filling.Fill(complete, Strength)))];

        // Left out of a blank's model, the cause or the effect would lose its tie to that variable.
        double Strength(Edge edge) => central.Contains(own.Variables[edge.A]) || central.Contains(own.Variables[edge.B]) ? 1 : 0;

        StudyColumns From(CategoricalData filled)
        {
            StudyColumn Again(StudyColumn column) => StudyColumn.Of(Named(filled, column.Name), filled.Weights) with { IsLogarithmic = column.IsLogarithmic };
            StudyColumn response = outcome.In(Named(filled, columns.Response.Name), filled.Weights);
            return new(response, Array.ConvertAll(columns.Causes, Again), Array.ConvertAll(columns.Given, Again), filled.Weights, null);
        }
    }

    private static CategoricalColumn Named(CategoricalData data, string name) => data.SortedColumns[Names.Find(data.Variables, name)];
}
