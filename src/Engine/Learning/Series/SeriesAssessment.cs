using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Gives each edge of a series' graph its confidence. A link is as sure as it beats its best rival: no edge, another lag, another cause or a shared drift.
/// A mark is as sure as its best witness. All evidence is discounted by how blocks of time differ.
/// </summary>
internal sealed class SeriesAssessment(CausalGraph graph, LaggedTable table, RunContext context)
{
    private const double Surest = 0.99;

    // The odds of a link, and of a mark, grow by a factor of e with so many nats of evidence.
    private const double NatsOfLink = 1.5;
    private const double NatsOfMark = 3;

    // With a weaker witness than this, a tail stays a circle.
    private const double LeastForTail = 8;

    // A witness that should be untied and gains more than this speaks against the mark.
    private const double BarOfUntied = 2.5;

    // A cause that acts by its changes, and not by its level, looks the same as a hidden cause within the step.
    private const double SurestOfHidden = 0.8;

    private const double SurestNearFormula = 0.7;
    private const double SurestOfEcho = 0.5;

    private const int MostWitnesses = 4;

    // From this gain a row on, others in its step explain three quarters of what a variable's past leaves of it.
    private const double NearlyAFormula = 0.7;

    private readonly TimeMarks _marks = new(graph);
    private readonly Echoes _echoes = new(graph.Edges, table);

    private LagScreen Screen => table.Screen;

    public EdgeSet Edges()
    {
        var edges = new CausalEdge[graph.Edges.Count];
        context.For(edges.Length, index => edges[index] = graph.Edges[index] with { Support = SupportOf(graph.Edges[index]) }, "Confidence");

        // One metric that is worked out from others makes independences that no cause explains, so the witnesses around it mislead.
        HashSet<string> derived = [.. edges.Where(IsNearlyAFormula).SelectMany(edge => new[] { edge.From, edge.To })];
        return new(graph.Variables, edges.Select(Doubted).Concat(graph.EdgeSet.OwnPast));

        CausalEdge Doubted(CausalEdge edge)
        {
            bool isDirectedByRows = !edge.IsDelayed && edge.Support!.Direction < 1;
            return isDirectedByRows && (derived.Contains(edge.From) || derived.Contains(edge.To))
                ? edge with { Support = edge.Support! with { Direction = Math.Min(edge.Support.Direction, SurestNearFormula) } }
                : edge;
        }
    }

    private bool IsNearlyAFormula(CausalEdge edge)
    {
        int effect = graph.IndexOf(edge.To);
        if (edge.IsDelayed || Screen.FitOf(effect) is not { } fit)
        {
            return false;
        }

        FittedTerm[] ownPast = Screen.Given(effect, []);
        FittedTerm[] inStep = Screen.Given(effect, Parents(effect).Where(parent => parent.Lag == 0))[ownPast.Length..];
        return fit.Gain(ownPast, inStep) > NearlyAFormula * fit.Rows.Rows.Length;
    }

    private static double Chance(double logOdds) => Math.Min(Surest, 1 / (1 + Math.Exp(-logOdds)));

    private EdgeSupport SupportOf(CausalEdge edge)
    {
        CausalEdge marked = _marks.Marked(edge);
        LagTerm cause = LaggedTable.TermOf(edge, graph);
        int effect = graph.IndexOf(edge.To);
        bool isRequired = Screen.Required.Contains((cause, effect));
        if (Screen.FitOf(effect) is null || Screen.Find(effect, cause) is not { Width: > 0 } learned)
        {
            return new(isRequired ? 1 : 0, 1, marked.FromMark, marked.ToMark);
        }

        // Beside a hidden cause, the other end's causes are needed to show what is left of it.
        IEnumerable<LagTerm> ofSpouse = edge.Type == "<->" ? _marks.Into(cause.Variable) : [];
        FittedTerm[] others = Screen.Given(effect, Parents(effect).Union(ofSpouse).Where(other => other != cause));
        FittedTerm term = learned with { Dispersion = TermCheck.Dispersion(Screen.FitOf(effect)!, others, learned) };
        double surest = _echoes.MayBeEcho(learned, effect) ? SurestOfEcho : Surest;
        double link = isRequired ? 1 : Math.Min(surest, Chance(Lead(effect, others, term) / NatsOfLink));
        double tail = marked.FromMark != EdgeMark.Tail ? 0 : marked.FromMarkIsKnowledge ? double.PositiveInfinity : Relay(effect, others, term);
        EdgeMark fromMark = marked.FromMark == EdgeMark.Tail && tail < LeastForTail ? EdgeMark.Circle : marked.FromMark;
        double direction =
            fromMark == EdgeMark.Tail ? Chance(tail / NatsOfMark)
            : edge.IsDelayed || marked.ToMark == EdgeMark.Circle && fromMark == EdgeMark.Circle ? 1
            : fromMark == EdgeMark.Circle ? Chance(Math.Max(tail, Collider(cause.Variable, effect, term.Dispersion)) / NatsOfMark)
            : marked.ToMark == EdgeMark.Circle ? Chance(Collider(effect, cause.Variable, term.Dispersion) / NatsOfMark)
            : Math.Min(SurestOfHidden, Chance(Math.Min(Collider(cause.Variable, effect, term.Dispersion), Collider(effect, cause.Variable, term.Dispersion)) / NatsOfMark));
        return new(EdgeSupport.Rounded(link), EdgeSupport.Rounded(direction), fromMark, marked.ToMark);
    }

    private IEnumerable<LagTerm> Parents(int node) => _marks.Into(node).Where(term => term.Variable != node && _marks.IsLearnedTail(term, node));

    private EffectFit FitWith(int effect, IEnumerable<FittedTerm> given, IEnumerable<LagTerm> more) =>
        new(Screen.FitOf(effect)!.Rows, given.Select(fitted => fitted.Term).Concat(more), context);

    private bool CanFit(LagTerm term) => term.Lag >= 0 && term.Lag <= Screen.Series.MaxLag && Screen.Series.Variables[term.Variable].PlainCount > 0;

    // How much better the term does than its best rival.
    private double Lead(int effect, FittedTerm[] others, FittedTerm term)
    {
        LagTerm cause = term.Term;
        HashSet<int> later = LaterInStep(effect);
        LagTerm[] rivals =
        [
            .. Screen.CandidatesOf(effect).Union([cause with { Lag = cause.Lag - 1 }, cause with { Lag = cause.Lag + 1 }])
                .Where(rival => rival != cause && CanFit(rival) && !Array.Exists(others, other => other.Term == rival))
                .Where(rival => rival.Lag > 0 || !later.Contains(rival.Variable)),
        ];
        EffectFit fit = FitWith(effect, [.. others, term], rivals);
        double own = fit.Gain(others, term) - fit.Rows.PriceOf(term);

        // What a rival would gain beside the term too is not what it takes from it.
        double best = rivals.Select(rival => fit.Best(others, rival, term.Dispersion).Surplus - Math.Max(0, fit.Best([.. others, term], rival, term.Dispersion).Surplus))
            .Append(0).Max();
        double beyondDrift = SharedDrift.GainBeyond(Screen, effect, others, term, context) - fit.Rows.PriceOf(term);
        return Math.Min(own - best, beyondDrift) / term.Dispersion;
    }

    private HashSet<int> LaterInStep(int node)
    {
        HashSet<int> later = [node];
        for (int count = 0; count < later.Count;)
        {
            count = later.Count;
            later.UnionWith([.. Enumerable.Range(0, graph.Variables.Count).Where(other => Parents(other).Any(parent => parent.Lag == 0 && later.Contains(parent.Variable)))]);
        }

        return later;
    }

    // W *-> X --> Y. W is tied to Y, and no longer once X is held fixed. Had something hidden caused both X and Y, it would stay tied.
    private double Relay(int effect, FittedTerm[] others, FittedTerm term)
    {
        // Several lags of one cause are just what a noisy gauge of something hidden gives.
        LagTerm[] witnesses = [.. _marks.Relays(term.Term, effect).Where(CanFit).OrderBy(witness => witness.Variable != term.Term.Variable).Take(MostWitnesses)];
        if (witnesses.Length == 0 || Array.Exists(others, other => other.Term.Variable == term.Term.Variable))
        {
            return 0;
        }

        EffectFit fit = FitWith(effect, [.. others, term], witnesses);
        double[] strengths = Array.ConvertAll(witnesses, witness =>
        {
            int width = witness.Variable == term.Term.Variable ? term.Width : fit.Best(others, witness).Term.Width;
            return Contrast(fit, new(witness, width, term.Dispersion), tying: others, untying: [.. others, term]);
        });
        bool ownPastObjects = witnesses[0].Variable == term.Term.Variable && strengths[0] < 0;
        return ownPastObjects || SharedDrift.AveragesTellMore(Screen, effect, others, term, context) ? 0 : Math.Max(0, strengths.Max());
    }

    // X *-> M <-* W within a step. W is unrelated to X, and tied once M is held fixed. Had M caused X, it would be the other way round.
    private double Collider(int end, int middle, double dispersion)
    {
        LagTerm[] witnesses = [.. _marks.Colliders(end, middle).Where(CanFit).OrderBy(witness => witness.Variable != middle).Take(MostWitnesses)];
        if (_marks.IsKnownHead(end, middle) || witnesses.Length == 0 || Screen.FitOf(end) is null || Screen.Find(end, new(middle, 0)) is not { } held)
        {
            return _marks.IsKnownHead(end, middle) ? double.PositiveInfinity : 0;
        }

        FittedTerm[] given = Screen.Given(end, Parents(end));
        EffectFit fit = FitWith(end, [.. given, held], witnesses);
        return witnesses.Select(witness => Contrast(fit, new(witness, fit.Rows.WidthsOf(witness)[0], dispersion), tying: [.. given, held], untying: given)).Append(0).Max();
    }

    // The log-likelihood ratio of the two accounts. It is -1 if the witness is plainly tied where it should not be.
    private static double Contrast(EffectFit fit, FittedTerm witness, FittedTerm[] tying, FittedTerm[] untying)
    {
        int parameters = witness.Width * fit.Rows.Variable.PlainCount;
        double tied = fit.Gain(tying, witness) / witness.Dispersion;
        double untied = fit.Gain(untying, witness) / witness.Dispersion;
        return untied > Bars.Raised(BarOfUntied, parameters) ? -1 : Math.Max(0, tied - untied);
    }
}
