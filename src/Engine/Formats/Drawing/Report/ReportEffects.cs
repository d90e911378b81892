using System.Globalization;
using CausalDiscovery.Graphs;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Formats;

/// <summary>For each variable of the report, what setting its nearest causes would do to it. The work is bounded, however wide or long the table.</summary>
internal static class ReportEffects
{
    private const int MostCausesOfOne = 6;
    private const int MostLevels = 6;

    // In the units of EffectWork: a few seconds of one core.
    private const double MostWork = 50e6;
    private const int MostQuestions = 300;

    /// <summary>One item for each variable, which is null where nothing was worked out. Null without the rows.</summary>
    public static object?[]? Of(ReportStages shown, RunContext context)
    {
        CausalGraph whole = shown.Learned.Whole();
        if (whole.Data is null)
        {
            return null;
        }

        try
        {
            return Measured(whole, shown.Result, Questions(whole, shown.MeasuredCauses()), context with { OnWarning = null, OnVerbose = null });
        }
        catch (CausalDiscoveryException)
        {
            // A graph that cannot be asked is still worth drawing.
            return null;
        }
    }

    // The questions are in the graph's numbers, and the items in those of the graph that is drawn.
    private static object?[] Measured(CausalGraph graph, CausalGraph drawn, Question[] questions, RunContext context)
    {
        var items = new object?[drawn.Variables.Count];
        if (questions.Length == 0)
        {
            return items;
        }

        StudyTable table = EffectQueries.TableFor(graph, null, context);
        EffectGraph marks = EffectQueries.GraphFor(table, [], context);
        Dictionary<int, Lazy<EffectInquiry>> inquiries = questions.Select(question => question.Effect).Distinct()
            .ToDictionary(effect => effect, effect => new Lazy<EffectInquiry>(() => new(table, marks, new(graph.Variables[effect]), context)));
        questions = [.. Affordable(questions, question => inquiries[question.Effect].Value.WorkInBrief(question.Cause, context))];
        var answers = new CausalEffect[questions.Length][];
        context.For(questions.Length, index => answers[index] = Answer(questions[index]), "Measuring effects");
        foreach (IGrouping<string, CausalEffect[]> own in answers.Where(levels => levels.Length > 0).GroupBy(levels => levels[0].Effect))
        {
            items[drawn.IndexOf(own.Key)] = Describe([.. own.OrderByDescending(levels => levels.Max(Reach))]);
        }

        return items;

        CausalEffect[] Answer(Question question) => inquiries[question.Effect].Value.InBrief(question.Cause, MostLevels, context);
    }

    private static IEnumerable<Question> Affordable(Question[] questions, Func<Question, double> workOf)
    {
        double spent = 0;
        return questions.TakeWhile(question =>
        {
            spent += workOf(question);
            return spent <= MostWork;
        });
    }

    // Each variable gets its nearest cause before any gets its second.
    private static Question[] Questions(CausalGraph graph, NodeSet[] causes)
    {
        IEnumerable<Question> all = causes.SelectMany((possible, effect) => Nearest(graph, effect, possible));
        return [.. all.OrderBy(question => question.Place).ThenByDescending(question => question.Strength).Take(MostQuestions)];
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

    private static double Reach(CausalEffect answer) => Math.Max(answer.Surest.Fall, answer.Surest.Rise);

    private static object Describe(CausalEffect[][] causes) => new
    {
        Now = EffectSentences.AsThingsAre(causes[0][0]),
        IsRate = causes[0][0].Outcome is not null,
        causes[0][0].Overall,
        Causes = Array.ConvertAll(causes, levels => new
        {
            levels[0].Cause,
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
