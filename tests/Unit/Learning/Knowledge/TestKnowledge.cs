using CausalDiscovery.Data;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests;

/// <summary>Makes knowledge for tests, and checks graphs against its words, without the engine's reading of them.</summary>
internal static class TestKnowledge
{
    /// <summary>From "AB CD", over names of one character.</summary>
    public static VariablePair[] Pairs(string text) => [.. text.Split(' ').Select(pair => new VariablePair(pair[..1], pair[1..]))];

    /// <summary>From "AB C", over names of one character.</summary>
    public static string[][] Tiers(string text) => [.. text.Split(' ').Select(tier => tier.Select(name => name.ToString()).ToArray())];

    public static CategoricalData Rows(string edges, int rows = 3000, int seed = 1)
    {
        CausalGraph model = TestGraphs.Parse(edges);
        return TestTables.Of(TestTables.Draw(model.Structure, rows, new(seed)), model.Variables);
    }

    public static CausalGraph Learn(CategoricalData data, CausalKnowledge? knowledge, DiscoveryMethod method = DiscoveryMethod.Global) =>
        Discovery.Learn(data, method, new() { Knowledge = knowledge, Effort = Effort.Low }, new() { Threads = 1 });

    public static CausalGraph PagOf(CausalGraph graph, CausalKnowledge knowledge) => Discovery.ToPag(graph.Knowing(knowledge));

    public static (int, int)[] Skeleton(CausalGraph graph) => [.. graph.Structure.Edges().Select(edge => edge.Pair)];

    /// <summary>Random statements of every kind, all true of the ancestral graph.</summary>
    public static CausalKnowledge TrueOf(MixedGraph graph, SeededRandom random, double share, bool forbidEdges = true)
    {
        string[] names = TestGraphs.Names(graph.Count);
        int[] nodes = graph.TopologicalOrder()!;
        (int A, int B)[] pairs = [.. nodes.SelectMany(a => nodes.Where(b => a != b).Select(b => (a, b)))];
        int[] contextual = Some(nodes.Where(node => graph.Links(node).All(link => link.IsChild)), share);
        return new()
        {
            Tiers = [.. Some(nodes, random.Next(2) * 0.7).Chunk(1 + random.Next(3)).Select(Named)],
            ForbiddenCauses = SomePairs((a, b) => !BruteForce.IsAncestor(graph, a, b), share / 2),
            ForbiddenDirectCauses = SomePairs((a, b) => !graph.IsParent(a, b), share / 2),
            ForbiddenEdges = SomePairs((a, b) => forbidEdges && !graph.Adjacent(a, b), share / 2),
            RequiredCauses = SomePairs(graph.IsParent, share),
            Contextual = Named(forbidEdges ? contextual : []),
            Consequences = Named(Some(nodes.Except(contextual).Where(node => !graph.Links(node).Any(link => link.IsChild)), share)),
        };

        T[] Some<T>(IEnumerable<T> items, double chance) => [.. items.Where(_ => random.NextDouble() < chance)];

        string[] Named(int[] members) => [.. members.Select(node => names[node])];

        VariablePair[] SomePairs(Func<int, int, bool> holds, double chance) =>
            [.. Some(pairs.Where(pair => holds(pair.A, pair.B)), chance).Select(pair => new VariablePair(names[pair.A], names[pair.B]))];
    }

    /// <summary>The statements that the graph breaks. A circle, or a missing arrowhead, where knowledge leaves no choice breaks one too.</summary>
    public static IEnumerable<string> Violations(MixedGraph graph, CausalKnowledge known)
    {
        IEnumerable<VariablePair> backInTime = known.Tiers.SelectMany((tier, i) => known.Tiers.Skip(i + 1).SelectMany(later => later).SelectMany(a => tier.Select(b => new VariablePair(a, b))));
        return known.ForbiddenCauses.Concat(backInTime).Where(pair => BruteForce.IsAncestor(graph, Node(pair.From), Node(pair.To)) || LacksArrowhead(pair)).Select(pair => $"cause {pair}")
            .Concat(known.ForbiddenDirectCauses.Where(LacksArrowhead).Select(pair => $"direct cause {pair}"))
            .Concat(known.ForbiddenEdges.Where(pair => graph.Adjacent(Node(pair.From), Node(pair.To))).Select(pair => $"edge {pair}"))
            .Concat(known.RequiredCauses.Where(pair => !graph.IsParent(Node(pair.From), Node(pair.To))).Select(pair => $"required {pair}"))
            .Concat(known.Contextual.Where(name => !graph.Links(Node(name)).All(link => link.IsChild)).Select(name => $"contextual {name}"))
            .Concat(known.Consequences.Where(name => !graph.Links(Node(name)).All(link => link.Near == EdgeMark.Arrow)).Select(name => $"consequence {name}"));

        static int Node(string name) => int.Parse(name.AsSpan(1), System.Globalization.CultureInfo.InvariantCulture);

        bool LacksArrowhead(VariablePair pair) => graph.MarkAt(Node(pair.From), Node(pair.To)) is EdgeMark.Tail or EdgeMark.Circle;
    }
}
