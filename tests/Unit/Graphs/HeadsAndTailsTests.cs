using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Tests.Graphs;

public sealed class HeadsAndTailsTests
{
    [Theory]
    [InlineData("X-->Z Z-->Y Z-->W", "", "Xo-oZ Zo-oY Zo-oW")]
    [InlineData("X-->Z W-->Z Z-->Y", "WXZ", "Xo->Z Wo->Z Z-->Y")]
    [InlineData("X-->Z W-->Z Y-->Z", "WXZ WYZ XYZ WXYZ", "Xo->Z Wo->Z Yo->Z")]
    [InlineData("X-->Z Z<->Y W-->Y", "WYZ XYZ WXYZ", "Xo->Z Z<->Y Wo->Y")]
    [InlineData("X-->Z X-->Y W-->Z W-->Y Y-->Z", "WXY WXZ WYZ XYZ WXYZ", "Xo->Z Xo->Y Wo->Z Wo->Y Yo-oZ")]
    [InlineData("X-->Z Z-->Y T-->Z T-->Y", "TXZ TYZ", "Xo->Z To->Z Z-->Y T-->Y")]
    [InlineData("X-->Z Z-->Y Z<->T T<->Y", "TXY TXZ TYZ TXYZ", "Xo->Z Z-->Y Z<->T T<->Y")]
    [InlineData("X-->T X<->Z Z<->T T<->Y Z-->Y", "TXY TXZ TYZ TXYZ", "Xo-oZ Zo-oY Xo->T Zo->T Yo->T")]
    [InlineData("X-->T Z-->X Z-->T T<->Y Z-->Y", "TXY TXZ TYZ TXYZ", "Xo-oZ Zo-oY Xo->T Zo->T Yo->T")]
    public void Figure_1_has_the_papers_subsets_and_PAGs(string edges, string large, string pag)
    {
        CausalGraph graph = TestGraphs.Parse(edges);
        string[] expected =
        [
            .. graph.Variables,
            .. graph.Edges.Select(edge => string.Concat((edge.From + edge.To).Order())),
            .. large.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];
        foreach (CausalGraph form in new[] { graph, TestGraphs.Parse(pag) })
        {
            Assert.Equal(expected.Order(), GraphTheory.AcConnectedSubsets(form).Select(subset => string.Concat(subset.Variables)).Order());
        }

        Assert.Equal(TestGraphs.Parse(pag).Text(), Discovery.ToPag(graph).Text());
    }

    [Fact]
    public void Subsets_are_those_of_definition_3_each_once_and_the_smaller_first()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 400; trial++)
        {
            MixedGraph graph = TestGraphs.RandomAncestral(random, 3 + (trial % 6), 0.2 + (0.5 * random.NextDouble()), random.NextDouble());
            HeadsAndTails heads = HeadsAndTails.Of(graph);
            int[][] sets = [.. Enumerable.Range(1, (1 << graph.Count) - 1).Select(set => BruteForce.Members(set).ToArray())];
            int[][] expected = Array.FindAll(sets, set => IsAcConnected(graph, set));
            int[][] found = [.. AcConnectedSets.Of(heads, 1, int.MaxValue, default)];

            Assert.Equal(expected.Select(Mask), found.Select(Mask).Order());
            Assert.Equal(expected.Select(set => set.Length).Order(), found.Select(set => set.Length));
            Assert.Equal(expected, sets.Where(heads.IsHeadWithPartOfTail));
            Assert.Equal(found.Where(set => set.Length is 2 or 3), AcConnectedSets.Of(heads, 2, 3, default));
        }
    }

    [Fact]
    public void A_head_of_three_is_found_where_no_two_of_its_members_are_one()
    {
        HeadsAndTails heads = HeadsAndTails.Of(TestGraphs.Parse("A<->X X<->B B<->Y Y<->C X-->C Y-->A").Structure);
        int[][] pairs = [[0, 1], [0, 2], [1, 2]];
        Assert.DoesNotContain(pairs, heads.IsHead);
        Assert.Equal([3, 4], heads.All().Single(term => term.Head is [0, 1, 2]).Tail);
    }

    [Fact]
    public void Small_subsets_of_a_huge_district_come_without_the_large_ones()
    {
        const int count = 3000;
        CausalGraph chain = new MixedGraph(count, Enumerable.Range(1, count - 1).Select(node => Edge.Bidirected(node - 1, node))).Named();
        Assert.Equal(count + (count - 1) + (count - 2), GraphTheory.AcConnectedSubsets(chain, maximumSize: 3).Count());

        CausalGraph star = new MixedGraph(100, Enumerable.Range(1, 99).Select(node => Edge.Bidirected(0, node))).Named();
        Assert.Equal(5, GraphTheory.AcConnectedSubsets(star, minimumSize: 50).Take(5).Count(subset => subset.Size == 50));
    }

    /// <summary>Definition 3: each pair is adjacent, or joined by a path of colliders that are ancestors of the set.</summary>
    internal static bool IsAcConnected(MixedGraph graph, int[] set)
    {
        return TestGraphs.Pairs(set.Length).All(pair => Connects(set[pair.A], set[pair.B], 1 << set[pair.A], isStart: true));

        bool Connects(int node, int goal, int visited, bool isStart) => graph.Links(node).Any(link =>
            (isStart || link.Near == EdgeMark.Arrow) && !BruteForce.Has(visited, link.Node)
            && (link.Node == goal
                || (link.Far == EdgeMark.Arrow && set.Any(member => BruteForce.IsAncestor(graph, link.Node, member)) && Connects(link.Node, goal, visited | (1 << link.Node), false))));
    }

    private static int Mask(int[] set) => set.Sum(node => 1 << node);
}
