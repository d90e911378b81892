using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>
/// Checks each mark of a PAG against the rows directly, after Claassen and Heskes (2012). A score picks the best graph even where
/// every graph is wrong, so a mark should also have a witness: a third variable whose independence the mark alone explains.
/// Strengths are in nats. A mark is as strong as the weakest step of its best argument.
/// </summary>
internal sealed class Witnesses
{
    /// <summary>The strength of what is known beforehand, and the most that any mark gets.</summary>
    public const double Certain = 1000;

    /// <summary>From this strength on, a mark has a witness.</summary>
    public const double Clear = 3;

    // Each mark is checked against the strongest few variables that could speak for it, and given as many others at most.
    private const int MostWitnesses = 4;
    private const int MostGiven = 4;
    private const int MostPooled = 24;

    // A pair that is tied by more than this many standard deviations of chance is no witness.
    private const double PlainlyTied = 3;

    private readonly MixedGraph _pag;
    private readonly MixedGraph _graph;
    private readonly ModelKind _models;
    private readonly Constraints _constraints;
    private readonly double _dispersion;

    // For each variable, its parents and spouses, the most strongly tied first.
    private readonly int[][] _into;
    private readonly Dictionary<(int From, int To), double> _heads = [];
    private readonly Dictionary<(int From, int To), double> _tails = [];

    /// <param name="graph">An ancestral graph that the PAG stands for.</param>
    public Witnesses(MixedGraph pag, MixedGraph graph, ModelKind models, Constraints constraints, double dispersion, RunContext context)
    {
        _pag = pag;
        _graph = graph;
        _models = models;
        _constraints = constraints;
        _dispersion = dispersion;
        _into = new int[pag.Count][];
        context.For(pag.Count, node => _into[node] = StrongestFirst(node));
        (int From, int To)[] arrows = [.. (graph.TopologicalOrder() ?? []).SelectMany(to => Arrows(to).Select(from => (from, to)))];
        var colliders = new double[arrows.Length];
        var relays = new (int Witness, double Strength)[arrows.Length][];
        context.For(arrows.Length, Check, "Confidence: witnesses");

        // In this order, the arrowheads at a variable are known before those that follow from them.
        for (int i = 0; i < arrows.Length; i++)
        {
            (int from, int to) = arrows[i];
            double relayed = relays[i].Select(relay => Math.Min(relay.Strength, Head(relay.Witness, from))).DefaultIfEmpty().Max();
            _tails[arrows[i]] = constraints.KnownMark(from, to) == EdgeMark.Tail ? Certain : relayed;
            _heads[arrows[i]] = constraints.KnownMark(to, from) == EdgeMark.Arrow ? Certain : Math.Max(colliders[i], relayed);
        }

        foreach ((int from, int to) in arrows)
        {
            _heads[(from, to)] = Math.Max(Head(from, to), Detour(from, to));
        }

        void Check(int i)
        {
            (int from, int to) = arrows[i];
            colliders[i] = Collider(from, to);
            relays[i] = pag.IsParent(from, to) ? [.. Unshielded(from, to).Take(MostWitnesses).Select(witness => (witness, Relay(witness, from, to)))] : [];
        }
    }

    /// <summary>The evidence that <paramref name="to"/> is no cause of <paramref name="from"/>.</summary>
    public double Head(int from, int to) => _heads.GetValueOrDefault((from, to));

    /// <summary>The evidence that <paramref name="from"/> is a cause of <paramref name="to"/>.</summary>
    public double Tail(int from, int to) => _tails.GetValueOrDefault((from, to));

    /// <summary>Whether each arrowhead of an edge has a witness.</summary>
    public bool Vouches(Edge edge) =>
        (edge.AtB != EdgeMark.Arrow || Head(edge.A, edge.B) >= Clear) && (edge.AtA != EdgeMark.Arrow || Head(edge.B, edge.A) >= Clear);

    private int[] StrongestFirst(int node) =>
        [.. _graph.Neighbours(node, link => link.Near == EdgeMark.Arrow).OrderByDescending(other => _models.Test(other, node, []).Surplus(_dispersion))];

    private IEnumerable<int> Arrows(int node) => _into[node].Where(other => _pag.MarkAt(node, other) == EdgeMark.Arrow);

    // The variables with an arrowhead at the middle one and no edge to the end.
    private IEnumerable<int> Unshielded(int middle, int end) =>
        Arrows(middle).Where(other => other != end && !_pag.Adjacent(other, end) && _constraints.AllowsLink(other, end));

    // W *-> X --> Y. W is tied to Y, and no longer once X is held fixed. Had X not caused Y, it would be the other way round.
    private double Relay(int witness, int cause, int effect)
    {
        int[] given = [.. _into[effect].Where(other => other != cause && !_graph.Between(other, effect).IsBidirected).Take(MostGiven)];
        return Contrast(tied: _models.Test(witness, effect, given), untied: _models.Test(witness, effect, [.. given, cause]));
    }

    // A *-> M <-* B. A and B are unrelated, and tied once M is held fixed. Had M caused either, it would be the other way round.
    private double Collider(int a, int middle)
    {
        (Dependence Tied, Dependence Untied)[] pairs = [.. Unshielded(middle, a).Take(MostPooled).Select(b => TiesAround(a, middle, b))];
        double best = pairs.Take(MostWitnesses).Select(pair => Contrast(pair.Tied, pair.Untied)).DefaultIfEmpty().Max();

        // Among many causes each pair shows little, but their evidence adds up.
        return pairs.Length < MostWitnesses ? best : Math.Max(best, Contrast(Sum(pairs.Select(pair => pair.Tied)), Sum(pairs.Select(pair => pair.Untied))));

        static Dependence Sum(IEnumerable<Dependence> ties) =>
            ties.Aggregate((sum, tie) => new(sum.Information + tie.Information, sum.Chance + tie.Chance, tie.Rows));
    }

    private (Dependence Tied, Dependence Untied) TiesAround(int a, int middle, int b)
    {
        int later = _graph.Ancestors(a).Contains(b) ? a : b;
        int[] given = SharesAncestor(a, b) ? [.. _into[later].Where(other => _graph.IsParent(other, later)).Take(MostGiven)] : [];
        return (_models.Test(a, b, [.. given, middle]), _models.Test(a, b, given));
    }

    // A --> M *-> B, or A *-> M --> B. Had B caused A, one of those arrowheads would point at a cause.
    private double Detour(int a, int b) => Arrows(b)
        .Where(middle => middle != a)
        .Select(middle => Math.Max(Math.Min(Tail(a, middle), Head(middle, b)), Math.Min(Head(a, middle), Tail(middle, b))))
        .DefaultIfEmpty()
        .Max();

    private bool SharesAncestor(int a, int b) => _graph.Ancestors(a).Overlaps(_graph.Ancestors(b));

    // The log-likelihood ratio of the two accounts. It counts for nothing if the pair that should be untied is plainly tied too.
    private double Contrast(Dependence tied, Dependence untied)
    {
        double left = untied.Surplus(_dispersion);
        double noise = Math.Sqrt(Math.Max(untied.Chance, 0.5));
        double contrast = tied.Surplus(_dispersion) - Math.Max(0, left);
        return left > PlainlyTied * noise ? 0 : Math.Clamp(contrast / Math.Sqrt(1 + (tied.Chance / Math.Max(contrast, 1))), 0, Certain);
    }
}
