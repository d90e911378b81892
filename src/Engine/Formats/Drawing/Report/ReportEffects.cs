using System.Globalization;
using CausalDiscovery.Graphs;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Formats;

/// <summary>For each variable of the report, what setting its nearest causes would do to it. The work is bounded, however wide or long the table.</summary>
internal static class ReportEffects
{
    private const int MostCausesOfOne = 6;
    private const int MostLevels = 6;

    // A question costs about as much as its rows, and as much as this many more for the graph and for fitting a model.
    private const int RowsOfAnyQuestion = 5000;
    private const int RowsOfVariable = 20;
    private const int RowsOfAllQuestions = 1_500_000;

    // A series is asked at several steps, and adjusts for more.
    private const int CostOfTime = 4;

    /// <summary>One item for each variable, which is null where nothing was worked out. Null without the rows.</summary>
    public static object?[]? Of(CausalGraph graph, AllCauses causes, RunContext context)
    {
        if (graph.Data is null)
        {
            return null;
        }

        try
        {
            return Measured(graph, Questions(graph, causes), context with { OnWarning = null, OnVerbose = null });
        }
        catch (CausalDiscoveryException)
        {
            // A graph that cannot be asked is still worth drawing.
            return null;
        }
    }

    private static object?[] Measured(CausalGraph graph, Question[] questions, RunContext context)
    {
        var items = new object?[graph.Variables.Count];
        if (questions.Length == 0)
        {
            return items;
        }

        StudyTable table = EffectQueries.TableFor(graph, null, context);
        EffectGraph marks = EffectQueries.GraphFor(table, [], context);
        Dictionary<int, EffectInquiry> inquiries = questions.Select(question => question.Effect).Distinct()
            .ToDictionary(effect => effect, effect => new EffectInquiry(table, marks, new(graph.Variables[effect]), context));
        var answers = new CausalEffect[questions.Length][];
        context.For(questions.Length, index => answers[index] = inquiries[questions[index].Effect].IfPossible(questions[index].Cause, context), "Measuring effects");
        foreach (IGrouping<int, CausalEffect[]> own in questions.Zip(answers).Where(pair => pair.Second.Length > 0).GroupBy(pair => pair.First.Effect, pair => pair.Second))
        {
            items[own.Key] = Describe([.. own.Select(Shown).OrderByDescending(levels => levels.Max(Reach))], graph);
        }

        return items;
    }

    // Each variable gets its nearest cause before any gets its second.
    private static Question[] Questions(CausalGraph graph, AllCauses causes)
    {
        long rows = graph.Data!.StoredRowCount + RowsOfAnyQuestion + ((long)RowsOfVariable * graph.Variables.Count);
        int affordable = (int)(RowsOfAllQuestions / (rows * (graph.HasTime ? CostOfTime : 1)));
        IEnumerable<Question> all = causes.Possible.SelectMany((possible, effect) => Nearest(graph, effect, possible));
        return [.. all.OrderBy(question => question.Place).ThenByDescending(question => question.Strength).Take(affordable)];
    }

    // The possible causes with the greatest product of strengths along a chain of edges.
    private static IEnumerable<Question> Nearest(CausalGraph graph, int effect, NodeSet possible)
    {
        HashSet<int> seen = [];
        var pending = new PriorityQueue<int, double>([(effect, -1)]);
        while (seen.Count <= MostCausesOfOne && pending.TryDequeue(out int node, out double weakness))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            foreach (int next in graph.Structure.Neighbours(node, link => possible.Contains(link.Node)))
            {
                pending.Enqueue(next, weakness * graph.EdgeSet.AllBetween(next, node).Select(edge => edge.Strength ?? 0).DefaultIfEmpty().Max());
            }

            if (node != effect)
            {
                yield return new(node, effect, seen.Count, -weakness);
            }
        }
    }

    // The commonest levels, and of a series the step at which the effect is greatest.
    private static CausalEffect[] Shown(CausalEffect[] answers)
    {
        CausalEffect[] atStep = [.. answers.GroupBy(answer => answer.Step).MaxBy(step => step.Max(Reach))!];
        HashSet<string> common = [.. atStep.OrderByDescending(answer => answer.Rows).Take(MostLevels).Select(answer => answer.Level)];
        return Array.FindAll(atStep, answer => common.Contains(answer.Level));
    }

    private static double Reach(CausalEffect answer) => Math.Max(answer.Surest.Fall, answer.Surest.Rise);

    private static object Describe(CausalEffect[][] causes, CausalGraph graph) => new
    {
        Now = EffectSentences.AsThingsAre(causes[0][0]),
        IsRate = causes[0][0].Outcome is not null,
        causes[0][0].Overall,
        Causes = Array.ConvertAll(causes, levels => new
        {
            Node = graph.IndexOf(levels[0].Cause),
            Later = EffectSentences.Later(levels[0]).TrimStart(),
            Notes = Notes(levels),
            Levels = Array.ConvertAll(levels, Describe),
        }),
    };

    private static object Describe(CausalEffect answer) => new
    {
        answer.Level,
        answer.Estimate,
        answer.Lower,
        answer.Upper,
        answer.Observed,
        answer.Meaning,
        Text = answer.Estimate is { } estimate ? EffectText.Amount(answer, estimate, CultureInfo.InvariantCulture) : "open",
    };

    private static IEnumerable<string> Notes(CausalEffect[] levels)
    {
        CausalEffect first = levels[0];
        string?[] notes =
        [
            first.SettledBy is null ? null : $"The graph leaves this open. {first.SettledBy}",
            first is { IsIdentified: true, AdjustedFor.Count: > 0 } ? $"Adjusted for {EffectText.All(first.AdjustedFor)}." : null,
            Array.Find(levels, answer => answer.Caveat is not null)?.Caveat,
        ];
        return notes.OfType<string>();
    }

    /// <param name="Place">Among the effect's causes, the nearest first.</param>
    private sealed record Question(int Cause, int Effect, int Place, double Strength);
}
