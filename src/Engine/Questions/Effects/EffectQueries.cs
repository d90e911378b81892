using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Queries;

/// <summary>Asks a graph and its table by how much one variable would change if others were set.</summary>
public static class EffectQueries
{
    internal const int MostSteps = 1000;

    /// <summary>
    /// An answer for each level of the cause, or with no cause, the most helpful level of each variable that may be one.
    /// A hand-written graph of arrows and hidden causes is the whole truth. Of any other, the PAG decides, with circles for its doubtful arrows.
    /// </summary>
    /// <param name="data">Null for the graph's own.</param>
    /// <exception cref="CausalDiscoveryException">The question does not fit the graph or the table.</exception>
    public static IReadOnlyList<CausalEffect> Measure(CausalGraph graph, EffectQuestion question, CategoricalData? data = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(question);
        context ??= RunContext.Default;
        EventRates.Refuse(graph);
        int[] causes = CausesOf(graph, question, out Dictionary<int, IReadOnlyList<string>> valuesOf);
        Check(graph, question, causes, context);
        StudyTable table = TableFor(graph, data, context);
        var inquiry = new EffectInquiry(table, GraphFor(table, question.Contextual, context), question, context);
        CausalEffect[] answers = causes.Length == 0 ? CauseRanking.Of(graph, inquiry, question, context) : inquiry.Of(causes, valuesOf, context);
        if (EffectSentences.Warning(answers) is { } warning)
        {
            context.Warn(warning);
        }

        if (Array.Exists(answers, answer => answer.IsIdentified) && Doubts.IsUnmeasured(graph))
        {
            context.Warn(Doubts.Unmeasured);
        }

        return answers.ToFixedList();
    }

    internal static StudyTable TableFor(CausalGraph graph, CategoricalData? data, RunContext context)
    {
        data ??= graph.Data ?? StepInput.DataFor(graph, null);
        return graph.HasTime ? new SeriesTable(graph, TimeReading.Required(data, context), context) : new StudyTable(graph, WithLikeness(graph, data, context));
    }

    internal static EffectGraph GraphFor(StudyTable table, IReadOnlyList<string> contextual, RunContext context)
    {
        CausalGraph graph = table.Graph;
        int[] outside = [.. VariableSelection.Of(graph.Variables, contextual).Select(table.NodeOf)];
        if (graph.HasTime)
        {
            return new LaggedGraph(graph, outside, context);
        }

        int[] unmeasured = [.. Enumerable.Range(0, graph.Variables.Count).Where(variable => Names.Find(table.Data.Variables, graph.Variables[variable]) < 0)];
        if (unmeasured.Length > 0)
        {
            context.Warn($"Taken as hidden, since the table has no such column: {Names.List(unmeasured.Named(graph.Variables))}.");
        }

        return new TimelessGraph(graph, outside, unmeasured, context);
    }

    // Rows of one unit or of one time are alike, which learning finds out, and which a table that comes later must be checked for too.
    private static CategoricalData WithLikeness(CausalGraph graph, CategoricalData data, RunContext context)
    {
        if (data == graph.Data || data is TimeSeries)
        {
            return data;
        }

        CategoricalData read = TimeReading.Of(data, graph.Options with { MaxLag = null }, context with { OnWarning = null, OnVerbose = null });
        bool keepsColumns = graph.Variables.All(name => Names.Find(read.Variables, name) >= 0 || Names.Find(data.Variables, name) < 0);
        if (keepsColumns && (read is TimeSeries || read.Likeness is not null))
        {
            context.Verbose($"Rows are alike by '{read.Likeness?.Column ?? ((TimeSeries)read).Time}', and the intervals allow for that.");
        }

        return keepsColumns ? read : data;
    }

    private static int[] CausesOf(CausalGraph graph, EffectQuestion question, out Dictionary<int, IReadOnlyList<string>> valuesOf)
    {
        int effect = graph.IndexOf(question.Effect);
        valuesOf = [];
        foreach ((string name, IReadOnlyList<string> values) in question.ValuesByCause)
        {
            valuesOf[graph.IndexOf(name)] = values;
        }

        int[] causes = [.. VariableSelection.Of(graph.Variables, question.Causes, effect).Union(valuesOf.Keys.Order())];
        if (question.Values.Count > 0)
        {
            int only = causes.Length == 1 ? causes[0] : throw new CausalDiscoveryException(
                "ValueNeedsOneCause",
                FaultKind.InvalidArgument,
                $"A plain list of values is for one cause, and there are {causes.Length}. Name one with {EffectRemedies.Cause}, or give {EffectRemedies.ValuesByCause}.");
            valuesOf[only] = question.Values;
        }

        return causes;
    }

    private static void Check(CausalGraph graph, EffectQuestion question, int[] causes, RunContext context)
    {
        if (question.Steps is not null && !graph.HasTime)
        {
            throw new CausalDiscoveryException(
                "StepsWithoutTime",
                FaultKind.InvalidArgument,
                $"This graph has no time, so nothing follows in later steps. Leave {new Setting("Steps")} out, or learn from a series.");
        }

        if (question.Steps is < 0 or > MostSteps)
        {
            throw new CausalDiscoveryException(
                "InvalidSteps", FaultKind.InvalidArgument, $"{new Setting("Steps")} is {question.Steps}. Give a number from 0 to {MostSteps:N0}.");
        }

        if (question.AdjustFor is not null && causes.Length == 0)
        {
            throw new CausalDiscoveryException(
                "AdjustForNeedsCause", FaultKind.InvalidArgument, $"What must be adjusted for differs from cause to cause. Name one with {EffectRemedies.Cause}.");
        }

        if (question.Maximize && causes.Length > 0)
        {
            context.Warn($"{new Setting("Maximize")} has no effect, since it orders the ranking that is given without {EffectRemedies.Cause}.");
        }
    }
}
