using System.Collections.Concurrent;
using CausalDiscovery.Data;
using CausalDiscovery.Models;

namespace CausalDiscovery.Queries;

/// <summary>What setting some causes would do to one effect of one graph. Threads may share it.</summary>
internal sealed class EffectInquiry
{
    private const int MostCauses = 8;
    private const int MostLevels = 50;
    private const int MostAnswers = 1000;

    private readonly StudyTable _table;
    private readonly EffectGraph _graph;
    private readonly EffectQuestion _question;
    private readonly int _effect;
    private readonly int _effectNode;
    private readonly int[]? _adjustFor;
    private readonly Outcome _outcome;
    private readonly ConcurrentDictionary<(int Cause, int Step), Identification> _identified = [];

    public EffectInquiry(StudyTable table, EffectGraph graph, EffectQuestion question, RunContext context)
    {
        _table = table;
        _graph = graph;
        _question = question;
        _effect = table.Graph.IndexOf(question.Effect);
        _effectNode = table.NodeOf(_effect);
        _adjustFor = question.AdjustFor is null ? null : [.. VariableSelection.Of(Variables, question.AdjustFor, _effect).Order()];
        CategoricalColumn column = _table.WithValues(_effect);
        bool isScale = column.LevelNumbers?.Length > 2 && OrderedColumns.Of(table.Data, context)[Names.Find(table.Data.Variables, column.Name)];
        _outcome = Outcome.Of(column, column.Numbers is not null || isScale, question.Outcome, table.Data.Weights);
        if (!_outcome.IsRate && column.HasWordLevels)
        {
            context.Warn($"'{column.Name}' has words among its numbers, and its mean leaves those rows out. {new Setting("Outcome")} gives the rate of a word.");
        }
    }

    private IReadOnlyList<string> Variables => _table.Graph.Variables;

    /// <summary>An answer for each level, or each combination of levels, and in a series for each step.</summary>
    /// <param name="valuesOf">The chosen values of some of the causes.</param>
    public CausalEffect[] Of(int[] causes, Dictionary<int, IReadOnlyList<string>> valuesOf, RunContext context)
    {
        new EffectRoles(_table, causes, _effect, _adjustFor ?? []).Check(_graph, context);
        double[] shares = causes.Length > 1 || _table is SeriesTable ? CauseLevels.LowAndHigh : CauseLevels.LowToHigh;
        CauseLevel[][] levels = Array.ConvertAll(causes, cause => valuesOf.TryGetValue(cause, out IReadOnlyList<string>? chosen) && chosen.Count > 0
            ? CauseLevels.Chosen(_table.WithValues(cause), _table.Predictor(cause), chosen)
            : UsualLevels(cause, shares, MostLevels, context));
        int[] steps = Steps(Array.ConvertAll(causes, _table.NodeOf));
        return EffectSentences.OfLevels(Answers(causes, levels, steps, context), _table.Data.RowCount, _adjustFor is not null);
    }

    /// <summary>The same for one cause at its usual levels.</summary>
    /// <returns>Empty if it cannot reach the effect, or cannot be set.</returns>
    public CausalEffect[] IfPossible(int cause, RunContext context) => IfPossible(cause, MostLevels, Steps([cause]), context);

    /// <summary>The same in brief for one cause: at its commonest levels, and in a series at the step at which it arrives.</summary>
    public CausalEffect[] InBrief(int cause, int mostLevels, RunContext context) => IfPossible(cause, mostLevels, Steps([cause])[..1], context);

    /// <summary>About how long <see cref="InBrief"/> would take, in the units of <see cref="EffectWork"/>.</summary>
    public double WorkInBrief(int cause, RunContext context) =>
        EffectWork.Of(_table, _effect, Identify([cause], Steps([cause])[0], context));

    private CausalEffect[] IfPossible(int cause, int mostLevels, int[] steps, RunContext context)
    {
        bool isOwn = _table.NodeOf(cause) == cause && cause != _effectNode;
        if (!isOwn || Names.Find(_table.Data.Variables, Variables[cause]) < 0 || _table.Column(cause).Levels.Count < 2 || !MayReach(cause, steps, context))
        {
            return [];
        }

        try
        {
            CauseLevel[] levels = UsualLevels(cause, CauseLevels.LowAndHigh, mostLevels, context with { OnWarning = null });
            CausalEffect[] answers = Answers([cause], [levels], steps, context with { Threads = 1, OnProgress = null });
            return EffectSentences.OfLevels(answers, _table.Data.RowCount, isAssumed: false);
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

        Identification Afresh() => _graph.Identify([.. nodes.Order()], _effectNode, step, _adjustFor, context);
    }

    private bool MayReach(int cause, int[] steps, RunContext context) =>
        steps.Any(step => !_graph.Identify([cause], _effectNode, step, adjustFor: [], context).IsNoEffect);

    private int[] Steps(int[] nodes) => _question.Steps is { } last ? [.. Enumerable.Range(0, last + 1)] : _graph.UsualSteps(nodes, _effectNode);

    private CauseLevel[] UsualLevels(int cause, double[] shares, int mostLevels, RunContext context) =>
        CauseLevels.Usual(_table.WithValues(cause), _table.Predictor(cause), _table.Data.Weights, shares, mostLevels, context);

    private CausalEffect[] Answers(int[] causes, CauseLevel[][] levels, int[] steps, RunContext context)
    {
        int[] nodes = Array.ConvertAll(causes, _table.NodeOf);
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
}
