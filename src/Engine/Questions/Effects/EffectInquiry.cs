using System.Collections.Concurrent;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>The questions about one effect of one graph: what setting some causes would do, and which cause would help most.</summary>
internal sealed class EffectInquiry
{
    private const int MostCauses = 8;
    private const int MostLevels = 50;
    private const int MostAnswers = 1000;

    private readonly StudyTable _table;
    private readonly EffectGraph _graph;
    private readonly EffectQuestion _question;
    private readonly int _effect;
    private readonly int[]? _adjustFor;
    private readonly Outcome _outcome;
    private readonly ConcurrentDictionary<(int Cause, int Step), Identification> _identified = [];

    public EffectInquiry(StudyTable table, EffectGraph graph, EffectQuestion question, RunContext context)
    {
        _table = table;
        _graph = graph;
        _question = question;
        _effect = table.Graph.IndexOf(question.Effect);
        _adjustFor = question.AdjustFor is null ? null : [.. VariableSelection.Of(Variables, question.AdjustFor, _effect).Order()];
        CategoricalColumn column = WithValues(_effect);
        bool isScale = column.LevelNumbers?.Length > 2 && OrderedColumns.Of(table.Data, context)[Names.Find(table.Data.Variables, column.Name)];
        _outcome = Outcome.Of(column, column.Numbers is not null || isScale, question.Outcome, table.Data.Weights);
        if (!_outcome.IsRate && column.HasWordLevels)
        {
            context.Warn($"'{column.Name}' has words among its numbers, and its mean leaves those rows out. {new Setting("Outcome")} gives the rate of a word.");
        }
    }

    private IReadOnlyList<string> Variables => _table.Graph.Variables;

    /// <summary>The variable that has a column's edges. It is another one for a duplicate column.</summary>
    public static int NodeOf(CausalGraph graph, int variable) =>
        graph.Duplicates.FirstOrDefault(group => group.Contains(graph.Variables[variable])) is [var first, ..] ? graph.IndexOf(first) : variable;

    /// <summary>An answer for each level, or each combination of levels, and in a series for each step.</summary>
    /// <param name="valuesOf">The chosen values of some of the causes.</param>
    public CausalEffect[] Of(int[] causes, Dictionary<int, IReadOnlyList<string>> valuesOf, RunContext context)
    {
        RequireApart(causes, context);
        Array.ForEach(causes, RequireVarying);
        double[] shares = causes.Length > 1 || _table is SeriesTable ? CauseLevels.LowAndHigh : CauseLevels.LowToHigh;
        CauseLevel[][] levels = Array.ConvertAll(causes, cause => valuesOf.TryGetValue(cause, out IReadOnlyList<string>? chosen) && chosen.Count > 0
            ? CauseLevels.Chosen(WithValues(cause), _table.Predictor(cause), chosen)
            : UsualLevels(cause, shares, MostLevels, context));
        int[] steps = Steps(Array.ConvertAll(causes, cause => NodeOf(_table.Graph, cause)));
        return EffectSentences.OfLevels(Answers(causes, levels, steps, context), _table.Data.RowCount, _adjustFor is not null);
    }

    /// <summary>The same in brief for one cause: at its commonest levels, and in a series at the step at which it arrives.</summary>
    /// <returns>Empty if it cannot reach the effect, or cannot be set.</returns>
    public CausalEffect[] InBrief(int cause, int mostLevels, RunContext context) => IfPossible(cause, mostLevels, Steps([cause])[..1], context);

    /// <summary>About how long <see cref="InBrief"/> would take, in the units of <see cref="EffectWork"/>.</summary>
    public double WorkInBrief(int cause, RunContext context) =>
        EffectWork.Of(_table, _effect, Identify([cause], Steps([cause])[0], context));

    /// <summary>The most helpful level of each variable that may be a cause, the most helpful variable first.</summary>
    public CausalEffect[] Ranked(RunContext context)
    {
        var best = new CausalEffect?[Variables.Count];
        double sign = _question.Maximize ? 1 : -1;
        context.For(best.Length, cause => best[cause] = BestOf(cause), "Ranking causes");

        // A range counts by its middle, so a sure help comes before one of the same size that may be none.
        CausalEffect[] ranked = [.. best.OfType<CausalEffect>().OrderByDescending(answer => sign * (answer.Estimates.Lower + answer.Estimates.Upper))];
        if (ranked.Length == 0)
        {
            context.Warn($"No measured variable can be a cause of '{Variables[_effect]}', so there is nothing to rank.");
        }

        return EffectSentences.OfRanking(ranked, _question.Maximize);

        CausalEffect? BestOf(int cause) => IfPossible(cause, MostLevels, Steps([cause]), context).Where(answer => !answer.HasNoEffect).MaxBy(Promise);

        // A rare level must not win by luck, so each is judged by the help that it shows beyond chance.
        (double, double) Promise(CausalEffect answer) =>
            (_question.Maximize ? answer.Surest.Rise : answer.Surest.Fall, sign * (answer.Estimates.Lower + answer.Estimates.Upper));
    }

    private CausalEffect[] IfPossible(int cause, int mostLevels, int[] steps, RunContext context)
    {
        bool isOwn = NodeOf(_table.Graph, cause) == cause && cause != NodeOf(_table.Graph, _effect);
        if (!isOwn || Names.Find(_table.Data.Variables, Variables[cause]) < 0 || _table.Column(cause).Levels.Count < 2 || !MayReach(cause, steps, context))
        {
            return [];
        }

        try
        {
            CauseLevel[] levels = UsualLevels(cause, CauseLevels.LowAndHigh, mostLevels, context with { OnWarning = null });
            return EffectSentences.OfLevels(Answers([cause], [levels], steps, context with { Threads = 1, OnProgress = null }), _table.Data.RowCount, isAssumed: false);
        }
        catch (CausalDiscoveryException fault) when (fault.Id == "TooFewRows")
        {
            context.Warn($"'{Variables[cause]}' is left out. {fault.Text}");
            return [];
        }
    }

    private Identification Identify(int[] nodes, int step, RunContext context)
    {
        return nodes is [var only] ? _identified.GetOrAdd((only, step), _ => Afresh()) : Afresh();

        Identification Afresh() => _graph.Identify([.. nodes.Order()], NodeOf(_table.Graph, _effect), step, _adjustFor, context);
    }

    private bool MayReach(int cause, int[] steps, RunContext context) =>
        steps.Any(step => !_graph.Identify([cause], NodeOf(_table.Graph, _effect), step, adjustFor: [], context).IsNoEffect);

    private int[] Steps(int[] nodes) => _question.Steps is { } last ? [.. Enumerable.Range(0, last + 1)] : _graph.UsualSteps(nodes, NodeOf(_table.Graph, _effect));

    private CauseLevel[] UsualLevels(int cause, double[] shares, int mostLevels, RunContext context) =>
        CauseLevels.Usual(WithValues(cause), _table.Predictor(cause), _table.Data.Weights, shares, mostLevels, context);

    private CausalEffect[] Answers(int[] causes, CauseLevel[][] levels, int[] steps, RunContext context)
    {
        int[] nodes = Array.ConvertAll(causes, cause => NodeOf(_table.Graph, cause));
        double count = levels.Aggregate(1.0, (product, own) => product * own.Length) * (_question.Steps is null ? 1 : steps.Length);
        if (causes.Length > MostCauses || (count > MostAnswers && causes.Length > 1))
        {
            throw new CausalDiscoveryException(
                "TooManySettings",
                FaultKind.LimitExceeded,
                $"Setting {Plural.Of(causes.Length, "cause")} at once would give {count:N0} answers, and the limits are {MostCauses} and {MostAnswers:N0}. "
                + $"Choose levels with {EffectRemedies.ValuesByCause}, or leave {EffectRemedies.Cause} out to rank the causes one by one.");
        }

        IEnumerable<CauseLevel[]> none = [[]];
        CauseLevel[][] settings = [.. levels.Aggregate(none, (starts, own) => starts.SelectMany(start => own.Select(level => (CauseLevel[])[.. start, level])))];
        var byStep = new CausalEffect[steps.Length][];
        context.For(steps.Length, index => byStep[index] = AtStep(steps[index]), "Measuring the effect");
        return [.. Enumerable.Range(0, settings.Length).SelectMany(setting => byStep.Select(answers => answers[setting]))];

        CausalEffect[] AtStep(int step)
        {
            Identification identification = Identify(nodes, step, context);
            string? settledBy = EffectSentences.SettledBy(identification, nodes.Named(Variables), Variables[_effect], Variables)?.In(context.Vocabulary);
            var intervention = new Intervention(_table, causes, nodes, settings, _effect, _outcome, step);
            return Array.ConvertAll(intervention.Measure(identification, context), answer => answer with { SettledBy = settledBy });
        }
    }

    private CategoricalColumn WithValues(int variable) => _table.Column(variable) is { Levels.Count: > 0 } column
        ? column
        : throw new CausalDiscoveryException("TooFewRows", FaultKind.InvalidData, $"'{Variables[variable]}' is blank in every row. Give rows in which it has values.");

    private void RequireVarying(int cause)
    {
        if (WithValues(cause) is { Levels: [var only], Numbers: null })
        {
            throw new CausalDiscoveryException(
                "CauseNeverVaries", FaultKind.InvalidData, $"'{Variables[cause]}' is always '{only}', so the rows cannot say what changing it would do. Give rows in which it varies.");
        }
    }

    private void RequireApart(int[] causes, RunContext context)
    {
        foreach (IGrouping<int, int> same in causes.Concat(_adjustFor?.Where(given => IsCentral(NodeOf(_table.Graph, given))) ?? []).Append(_effect).GroupBy(variable => NodeOf(_table.Graph, variable)))
        {
            string[] names = [.. same.Select(variable => Variables[variable])];
            if (names.Length > 1)
            {
                Message what = names.Distinct().Count() == 1 ? Message.Of($"The variable '{names[0]}' is") : $"{Names.List(names)} record one thing, which is";
                throw new CausalDiscoveryException("RepeatedVariable", FaultKind.InvalidArgument, $"{what} given in two roles. Leave it out of one.");
            }

            if (names[0] != Variables[same.Key])
            {
                context.Warn($"'{names[0]}' records the same thing as '{Variables[same.Key]}', whose edges stand for it.");
            }
        }

        string[] caused = [.. (_adjustFor ?? []).Where(given => causes.Any(cause => _graph.IsSureCause(NodeOf(_table.Graph, cause), given))).Select(given => Variables[given])];
        if (caused.Length > 0)
        {
            context.Warn($"The graph says that what is set causes {Names.List(caused)}. Adjusting for that hides a part of the effect, or adds a false one.");
        }

        bool IsCentral(int node) => causes.Append(_effect).Any(variable => NodeOf(_table.Graph, variable) == node);
    }
}
