using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The paper's step 2: turn the edge whose score falls most, until none does or a graph comes back.</summary>
internal sealed class EdgeOrientationStage(DiscoveryOptions options) : ScoringStage(GraphStage.EdgeOrientation, options)
{
    public override string Title => "Edge orientation";

    public override string About => "An edge is turned where another direction, or a hidden cause, fits the data better.";

    protected override CausalGraph Step(StepInput input) => EdgeOrientationStep.Run(input);
}

/// <summary>One run of <see cref="EdgeOrientationStage"/>.</summary>
file sealed class EdgeOrientationStep
{
    private const double Tie = 1e-9;

    private readonly StepInput _input;
    private readonly List<GraphChange> _changes = [];
    private readonly MixedGraph _graph;
    private readonly List<Edge> _edges;
    private readonly OrientationScores[] _scores;
    private readonly ForbiddenPairs _forbidden;

    private EdgeOrientationStep(StepInput input)
    {
        _input = input;
        _graph = input.Ancestral(GraphStage.EdgeOrientation, _changes);
        _edges = _graph.Edges();
        _scores = new OrientationScores[_edges.Count];
        _forbidden = new(_graph.Clone(), input.Scores, input.Options.Complexity, input.Context);
    }

    public static CausalGraph Run(StepInput input)
    {
        var step = new EdgeOrientationStep(input);
        step.TurnEdges();
        return input.Result(GraphStage.EdgeOrientation, step._graph, () => step._changes);
    }

    // Random bits for an edge in one form. A graph is known by the XOR over the edges that have been turned.
    private static long Fingerprint(int index, Edge edge)
    {
        const int Marks = 4;
        long form = ((((index + 1L) * Marks) + (int)edge.AtA) * Marks) + (int)edge.AtB;
        return (long)SeededRandom.Mix((ulong)form);
    }

    private static bool ShareAnEnd(Edge one, Edge other) => one.A == other.A || one.A == other.B || one.B == other.A || one.B == other.B;

    private void TurnEdges()
    {
        _input.Context.For(_edges.Count, Rescore, "Step 2: edge orientation scores");
        long state = 0;
        HashSet<long> seen = [];
        while (seen.Add(state))
        {
            (int index, Edge turned) = BestTurn();
            if (index < 0)
            {
                break;
            }

            Record(_edges[index], turned, _scores[index]);
            state ^= Fingerprint(index, _edges[index]) ^ Fingerprint(index, turned);
            _edges[index] = turned;
            _graph.Set(turned);
            var touching = new List<int>();
            for (int other = 0; other < _edges.Count; other++)
            {
                if (ShareAnEnd(_edges[other], turned))
                {
                    touching.Add(other);
                }
            }

            _input.Context.For(touching.Count, i => Rescore(touching[i]));
        }

        _input.Context.Verbose($"The edge orientation scores make {_changes.Count} changes.");
    }

    private void Rescore(int index)
    {
        (int x, int y) = (_edges[index].A, _edges[index].B);
        _scores[index] = OrientationScores.Of(_input.Scores, x, y, Given(x, y), Given(y, x), _input.Options.Complexity);
    }

    // The scores take a parent without an edge to the other end to be independent of it, which a forbidden link does not show.
    private int[] Given(int node, int other) => Array.FindAll(
        OrientationScores.Given(_graph, node, other),
        parent => _input.Constraints.AllowsLink(parent, other) || _forbidden.SeparatingSet(parent, other) is not null);

    private (int Index, Edge Turned) BestTurn()
    {
        (int Index, Edge Turned) best = (-1, default);
        double bestFall = 0;
        for (int index = 0; index < _edges.Count; index++)
        {
            (int x, int y) = (_edges[index].A, _edges[index].B);
            OrientationScores scores = _scores[index];
            ReadOnlySpan<Edge> forms = [Edge.Directed(x, y), Edge.Directed(y, x).Flipped, Edge.Bidirected(x, y)];
            foreach (Edge form in forms[..(scores.OffersBidirected ? 3 : 2)])
            {
                double fall = scores.For(_edges[index]) - scores.For(form);
                if (fall > bestFall + Tie && _input.Constraints.Admits(_graph, form))
                {
                    best = (index, form);
                    bestFall = fall;
                }
            }
        }

        return best;
    }

    private void Record(Edge before, Edge after, OrientationScores scores)
    {
        GraphChange change = GraphChange.Of(GraphStage.EdgeOrientation, _input.Graph.Variables, before, after, "its orientation score falls");
        bool flipped = after.Normalized != after;
        _changes.Add(change with
        {
            Score = scores.For(before) - scores.For(after),
            Scores = new Dictionary<string, double>
            {
                ["-->"] = flipped ? scores.Backward : scores.Forward,
                ["<--"] = flipped ? scores.Forward : scores.Backward,
                ["<->"] = scores.Bidirected,
            },
        });
    }
}
