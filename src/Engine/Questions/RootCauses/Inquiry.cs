using CausalDiscovery.Data;
using CausalDiscovery.Learning;
using CausalDiscovery.Models;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Incidents;

/// <summary>The way from two periods to a diagnosis: their rows are lined up, the start is checked, and a graph is learned unless one was given.</summary>
internal static class Inquiry
{
    public static CategoricalData TableOf(CausalGraph baseline)
    {
        EventRates.Refuse(baseline);
        return baseline.Data ?? throw new CausalDiscoveryException(
            "GraphHasNoData",
            FaultKind.InvalidArgument,
            $"This graph has no rows, since it was read back or written by hand, so it cannot say what is usual. Give {RootCauseRemedies.GiveTable}.");
    }

    /// <summary>The question with the baseline's own graph, unless it has a map.</summary>
    public static RootCauseQuestion With(RootCauseQuestion question, CausalGraph baseline) =>
        question is { Graph: null, Map: null } ? question with { Graph = baseline } : question;

    /// <param name="since">The incident's earlier rows are left out.</param>
    public static Diagnosis Against(Period baseline, CategoricalData table, RootCauseQuestion question, RunContext context, string? since = null)
    {
        Period incident = IncidentReading.Of(baseline, table);
        if (since is not null)
        {
            Period timed = incident.Axis is null ? IncidentStart.WithAnyTime(incident with { Axis = Period.AsItIs(table).Axis }) : incident;
            Period late = IncidentStart.Split(timed, since, needsEarlierRows: false, context).Incident;
            incident = incident.Axis is null ? late with { Axis = null } : late;
        }

        return Run(baseline, incident, onset => (baseline.During(ticks => ticks < onset), incident), question, context);
    }

    public static Diagnosis Since(Period whole, string since, RootCauseQuestion question, RunContext context)
    {
        whole = IncidentStart.WithAnyTime(whole);
        (Period baseline, Period incident) = IncidentStart.Split(whole, since, needsEarlierRows: true, context);
        return Run(baseline, incident, onset => IncidentStart.At(whole, onset), question, context);
    }

    /// <param name="startingAt">The periods for an earlier start.</param>
    private static Diagnosis Run(Period baseline, Period incident, Func<long, (Period, Period)> startingAt, RootCauseQuestion question, RunContext context)
    {
        Check(baseline, question);
        baseline = Repetition.Noticed(baseline, incident, question.Graph, context);
        double[] cycles = CyclesOf(baseline, question.Graph, context);
        var rows = new Comparison(baseline, incident, cycles, context);
        List<string> notes = [];
        if (rows.Metrics.Length > 0 && Onset.BeforeIncident(rows, context) is { } onset)
        {
            notes.Add($"The change seems to have begun at {baseline.Axis!.Show(onset)}, so the baseline ends there.");
            (Period earlier, incident) = startingAt(onset);
            baseline = earlier with { Likeness = baseline.Likeness };
            rows = new(baseline, incident, cycles, context);
        }

        RequireVariables(rows, question);
        CausalGraph? graph = question.Map is not null ? null : question.Graph ?? Learn(baseline, context);
        CauseMap map = graph is null
            ? new(rows.Names, Arrows.Of(question.Map!, context), [], isKnown: true)
            : new(rows.Names, Arrows.Of(graph), graph.Variables, Arrows.IsMap(graph));
        notes.AddRange(Differences.Of(rows));
        if (map.IsKnown && map.Unmapped.Length > 0)
        {
            notes.Add($"Judged by themselves, since the map does not name them: {Names.List(map.Unmapped)}.");
        }

        if (map.IsKnown && map.Unmeasured.Length > 0)
        {
            context.Verbose($"The map's names without a column, through which trouble may pass: {Names.List(map.Unmeasured)}.");
        }

        context.Verbose($"Comparing {Plural.Of(rows.Count - rows.Before, "row")} with a baseline of {rows.Before:N0}, in {Plural.Of(rows.Metrics.Length, "variable")}.");
        var diagnosis = new Diagnosis(rows, map, graph, question, notes, context);
        diagnosis.Notes.ForEach(note => context.Warn(note));
        return diagnosis;
    }

    private static void Check(Period baseline, RootCauseQuestion question)
    {
        if (question.Graph is not null)
        {
            EventRates.Refuse(question.Graph);
        }

        if (baseline.Table.RowCount < Comparison.FewestUsualRows)
        {
            throw TableFaults.Data(
                "BaselineTooShort",
                $"The baseline has {Plural.Of(baseline.Table.RowCount, "row")}, which cannot show what is usual. Give at least {Comparison.FewestUsualRows}, and hundreds if you can.");
        }

        if (question.Symptom is not null)
        {
            Names.Require([.. baseline.Variables.Select(column => column.Name)], question.Symptom);
        }
    }

    private static void RequireVariables(Comparison rows, RootCauseQuestion question)
    {
        if (rows.Metrics.Length == 0)
        {
            throw TableFaults.Data(
                "NoCommonColumns",
                $"No column has values in both the baseline and the incident. The baseline has {Names.List(rows.Baseline.Table.Variables)}, "
                + $"and the incident {Names.List(rows.Incident.Table.Variables)}. Name them alike.");
        }

        if (question.Symptom is not null && Names.Find(rows.Names, question.Symptom) < 0)
        {
            throw TableFaults.Data(
                "SymptomNotMeasured",
                $"'{question.Symptom}' has no value in the incident, or too few in the baseline. Name another {RootCauseRemedies.Symptom}, or none.");
        }
    }

    // A learned graph's series has been searched already, and the result is kept.
    private static double[] CyclesOf(Period baseline, CausalGraph? graph, RunContext context) =>
        baseline is { Table: TimeSeries { RowCount: >= 3 * Comparison.FewestUsualRows } series, LostStart: false }
            ? Array.ConvertAll(SteadySeries.Of(series, graph?.Options.MaxLag, context).Periods, steps => steps * baseline.Interval)
            : [];

    // What is said of learning is of little use to one who asked about an incident.
    private static CausalGraph Learn(Period baseline, RunContext context)
    {
        CategoricalData table = baseline.Variables.Count() == baseline.Table.Columns.Count ? baseline.Table : baseline.Table.WithColumns(baseline.Variables);
        bool hasSubjects = baseline.Likeness is { Units: not null } likeness && likeness.BlockOf.Length == table.StoredRowCount;
        table = hasSubjects && table.Likeness is null ? table.With(baseline.Likeness!) : table;
        return Discovery.Learn(table, context: context with { OnWarning = context.OnVerbose });
    }
}
