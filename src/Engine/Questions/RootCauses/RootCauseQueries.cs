using CausalDiscovery.Data;
using CausalDiscovery.Incidents;

namespace CausalDiscovery.Queries;

/// <summary>Finds the variables whose own behaviour differs between a baseline and an incident.</summary>
public static class RootCauseQueries
{
    /// <summary>The roots, the likeliest first. Empty if nothing changed.</summary>
    /// <exception cref="CausalDiscoveryException">The tables have too few rows or no column in common, or the question does not fit them.</exception>
    public static IReadOnlyList<RootCause> Find(CategoricalData baseline, CategoricalData incident, RootCauseQuestion? question = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        ArgumentNullException.ThrowIfNull(incident);
        context ??= RunContext.Default;
        return Inquiry.Against(Period.Of(baseline, time: null, context), incident, question ?? new(), context).Answers;
    }

    /// <summary>The same for a graph that was learned from the baseline, and still has its data.</summary>
    public static IReadOnlyList<RootCause> Find(CausalGraph baseline, CategoricalData incident, RootCauseQuestion? question = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        ArgumentNullException.ThrowIfNull(incident);
        Period usual = Period.AsItIs(Inquiry.TableOf(baseline));
        return Inquiry.Against(usual, incident, Inquiry.With(question ?? new(), baseline), context ?? RunContext.Default).Answers;
    }

    /// <summary>The same for one table, whose rows from a given time on are the incident.</summary>
    /// <param name="since">A time or a step, written as the table would. In a table without times, a row's number from 1.</param>
    public static IReadOnlyList<RootCause> FindSince(CategoricalData table, string since, RootCauseQuestion? question = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(since);
        context ??= RunContext.Default;
        return Inquiry.Since(Period.Of(table, time: null, context), since, question ?? new(), context).Answers;
    }
}
