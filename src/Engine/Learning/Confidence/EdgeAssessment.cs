using CausalDiscovery.Graphs;
using CausalDiscovery.Models;

namespace CausalDiscovery.Learning;

/// <summary>Gives each edge of the global step's graph the confidence of its edge in the PAG. It works in the search's numbers.</summary>
internal sealed class EdgeAssessment
{
    private readonly SearchProblem _problem;
    private readonly ScoredGraph _best;
    private readonly MixedGraph _pag;
    private readonly Constraints _constraints;
    private readonly RivalGraphs? _rivals;
    private readonly Witnesses _witnesses;
    private readonly Coarseness _coarseness;
    private readonly Climb _climb;
    private readonly int[] _capped;
    private readonly double _soundness;

    private EdgeAssessment(CausalGraph result, MixedGraph pag, SearchProblem problem, GlobalSearch search)
    {
        RunContext context = problem.Context;
        WorkingTable table = problem.Table;
        _problem = problem;
        _best = search.Best;
        _constraints = Constraints.Of(result.Knowledge, table.Names);
        _pag = table.In(pag);
        _rivals = search.Rivals(_constraints.Required);
        _witnesses = new(_pag, table.In(result.Structure), problem.Observed, _constraints, _best.Dispersion, context);
        _coarseness = new(table.Data, problem.Observed, context);
        _climb = new(null, _constraints, context);
        _capped = search.Capped;
        _soundness = MeasureSoundness();
    }

    public static CausalGraph Add(CausalGraph result, MixedGraph pag, SearchProblem problem, GlobalSearch search)
    {
        var assessment = new EdgeAssessment(result, pag, problem, search);
        IReadOnlyList<Edge> edges = result.EdgeSet.Numbered;
        var supports = new EdgeSupport[edges.Count];
        search.Best.ForEachOnCopy(edges.Count, (copy, index) => supports[index] = assessment.Of(problem.Table.In(edges[index]), copy), problem.Context, "Confidence");

        // The graph outlives the search, so its edges must hold on to nothing but these.
        return result with { EdgeSet = WithSupports(result.EdgeSet, edges.Zip(supports).ToDictionary()) };
    }

    private static EdgeSet WithSupports(EdgeSet edges, Dictionary<Edge, EdgeSupport> supports) =>
        edges.With((edge, numbered) => edge with { Support = supports[numbered] });

    // From A to B, as the graph has the edge.
    private EdgeSupport Of(Edge edge, ScoredGraph scratch)
    {
        Edge claim = _pag.Between(edge.A, edge.B);
        if (_constraints.Required.Adjacent(edge.A, edge.B))
        {
            return new(1, 1, claim.AtA, claim.AtB);
        }

        if (claim.IsAbsent || !_best.Graph.Adjacent(edge.A, edge.B))
        {
            return new(EdgeSupport.CoinToss, EdgeSupport.CoinToss, claim.AtA, claim.AtB);
        }

        EdgeFacts facts = Measure(claim.Normalized, scratch);
        double link = Math.Min(Calibration.Link(facts), _rivals is null ? Calibration.Unchecked : Calibration.Highest);
        double direction = Direction(claim.Normalized, facts);
        if (_capped.Contains(edge.A) || _capped.Contains(edge.B))
        {
            link = Math.Min(link, Calibration.Unchecked);
            direction = Math.Min(direction, Calibration.Unchecked);
        }

        return new(Math.Round(link, 2), Math.Round(direction, 2), claim.AtA, claim.AtB);
    }

    // The edge points right.
    private double Direction(Edge claim, EdgeFacts facts)
    {
        bool isHeadKnown = _constraints.KnownMark(claim.B, claim.A) == EdgeMark.Arrow;
        bool isOtherKnown = claim.AtA == EdgeMark.Circle || _constraints.KnownMark(claim.A, claim.B) == claim.AtA;
        if (claim.AtB != EdgeMark.Arrow || (isHeadKnown && isOtherKnown))
        {
            return 1;
        }

        double chance = claim.IsBidirected
            ? Calibration.HiddenCause(facts)
            : (isHeadKnown ? 1 : Calibration.Arrowhead(facts)) * (isOtherKnown ? 1 : Calibration.Tail(facts));
        if (!claim.IsBidirected && chance < Coarseness.ChanceOfArrow && _coarseness.Confirms(claim.A, claim.B, facts.Turned))
        {
            chance = Coarseness.ChanceOfArrow;
        }

        return Math.Min(chance, Calibration.Highest);
    }

    private EdgeFacts Measure(Edge claim, ScoredGraph graph)
    {
        (int a, int b) = (claim.A, claim.B);
        Dependence tie = _problem.Observed.Test(a, b, []);
        double headAtB = _witnesses.Head(a, b);
        return new()
        {
            WithoutIt = Math.Min(_rivals?.GapIfAbsent(a, b) ?? double.PositiveInfinity, _climb.Rise(graph, Edge.Absent(a, b))),
            Turned = claim.IsBidirected ? Math.Min(CostOfArc(a, b), CostOfArc(b, a)) : CostOfArc(b, a),
            AsHiddenCause = _climb.Rise(graph, Edge.Bidirected(a, b)),
            HeadWitness = claim.IsBidirected ? Math.Min(headAtB, _witnesses.Head(b, a)) : headAtB,
            TailWitness = _witnesses.Tail(a, b),
            Tie = tie.Surplus(_best.Dispersion),
            Chance = tie.Chance,
            Triangles = Triangles(claim),
            HasNumber = _problem.Observed.IsNumber(a) || _problem.Observed.IsNumber(b),
            Soundness = _soundness,
        };

        // The search's own graph may have the arc, where only a required edge elsewhere rules it out. Then the witness alone decides.
        double CostOfArc(int from, int to) => graph.Graph.IsParent(from, to) && _constraints.HasRequirements
            ? double.PositiveInfinity
            : Math.Min(_rivals?.GapIfDirected(from, to) ?? double.PositiveInfinity, _climb.Rise(graph, Edge.Directed(from, to)));
    }

    private int Triangles(Edge edge) => _best.Graph.Links(edge.A).Count(link => _best.Graph.Adjacent(link.Node, edge.B));

    // The share of arrowheads that have a witness, times the share of edges that lie in no triangle. Both fall where the models miss something.
    private double MeasureSoundness()
    {
        List<Edge> edges = _pag.Edges().ConvertAll(edge => edge.Normalized);
        List<Edge> arrows = edges.FindAll(edge => edge.AtB == EdgeMark.Arrow && _constraints.KnownMark(edge.B, edge.A) != EdgeMark.Arrow);
        double witnessed = (arrows.Count(edge => _witnesses.Head(edge.A, edge.B) >= Witnesses.Clear) + 1.0) / (arrows.Count + 2);
        return witnessed * edges.Count(edge => Triangles(edge) == 0) / Math.Max(1, edges.Count);
    }
}
