using CausalDiscovery.Graphs;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Tests;

public sealed class IdentificationTests
{
    // With all pairs of four variables, one question stands for all by symmetry.
    [Fact]
    public void It_agrees_with_all_dags_behind_every_pag_of_four_variables()
    {
        Dictionary<string, int> verdicts = Compare(4, [.. TestGraphs.Pairs(4)], [([0], 1), ([0, 1], 2)]);
        Assert.Equal(["adjusted", "no effect", "open", "unadjusted"], verdicts.Keys.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("01 12 23 34 13")]
    [InlineData("01 12 23 34 24 14")]
    [InlineData("01 12 23 30 24")]
    [InlineData("02 12 23 34 24")]
    public void It_agrees_with_all_dags_behind_pags_of_five_variables(string skeleton)
    {
        (int[], int)[] ofOne = [.. TestGraphs.Pairs(5).SelectMany(pair => new[] { (new[] { pair.A }, pair.B), ([pair.B], pair.A) })];
        (int[], int)[] ofTwo = [.. TestGraphs.Pairs(4).Select(pair => (new[] { pair.A, pair.B }, 4))];
        Dictionary<string, int> verdicts = Compare(5, [.. skeleton.Split(' ').Select(pair => (pair[0] - '0', pair[1] - '0'))], [.. ofOne, .. ofTwo]);
        Assert.True(verdicts["adjusted"] > 0 && verdicts["open"] > 0);
    }

    [Fact]
    public void A_graph_written_by_hand_is_the_whole_truth()
    {
        foreach (HiddenDag dag in HiddenDag.All(4, [.. TestGraphs.Pairs(4)]))
        {
            MixedGraph whole = dag.Whole;
            Edge[] arrows = [.. whole.Edges().Where(edge => edge.B < 4)];
            Edge[] hidden = [.. Enumerable.Range(4, whole.Count - 4).Select(whole.Links).Where(links => links.Length == 2).Select(links => Edge.Bidirected(links[0].Node, links[1].Node))];
            var written = new MixedGraph(4, [.. arrows, .. hidden]);
            if (written.Edges().Count == arrows.Length + hidden.Length)
            {
                TrustedMarks marks = TrustedMarks.Of(written.Named(), [], RunContext.OneThread);
                Check([dag], marks, [0], 1);
                Check([dag], marks, [0, 1], 2);
            }
        }
    }

    [Theory]
    [InlineData(0.95, true)]
    [InlineData(0.7, false)]
    public void A_doubtful_arrow_counts_as_a_circle(double confidence, bool isFirm)
    {
        CausalGraph pag = TestGraphs.Parse("Ao->X Bo->X X-->Y").Structure.Named(GraphStage.Pag);
        pag = pag with { EdgeSet = pag.EdgeSet.With((edge, _) => edge.Type == "-->" ? edge with { Support = new(1, confidence, EdgeMark.Tail, EdgeMark.Arrow) } : edge) };
        TrustedMarks marks = TrustedMarks.Of(pag, [], RunContext.OneThread);
        Assert.Equal(isFirm, Identify(marks, [2], 3).IsIdentified);
        Assert.Equal(isFirm, Identify(marks, [3], 2).IsNoEffect);
    }

    private static Identification Identify(TrustedMarks marks, int[] causes, int effect) => Identification.Of(marks, causes, effect, (_, _) => 0, RunContext.OneThread);

    private static int Mask(IEnumerable<int> nodes) => nodes.Sum(node => 1 << node);

    // How many questions got each verdict.
    private static Dictionary<string, int> Compare(int count, (int A, int B)[] pairs, (int[] Causes, int Effect)[] questions)
    {
        (int, int, int)[] queries = [.. BruteForce.Queries(count)];
        var allowed = new MixedGraph(count, pairs.Select(pair => Edge.Bidirected(pair.A, pair.B)));
        Dictionary<string, int> verdicts = [];
        foreach (HiddenDag[] dags in HiddenDag.All(count, pairs).GroupBy(dag => dag.Independences(queries), (_, alike) => alike.ToArray()))
        {
            // A PAG with an edge of another pair has DAGs that were not listed.
            MixedGraph mag = dags[0].Mag;
            if (mag.Edges().TrueForAll(edge => allowed.Adjacent(edge.A, edge.B)))
            {
                TrustedMarks marks = TrustedMarks.Of(PagRules.PagOf(mag).Named(GraphStage.Pag), [], RunContext.OneThread);
                foreach (string verdict in questions.Select(question => Check(dags, marks, question.Causes, question.Effect)))
                {
                    verdicts[verdict] = verdicts.GetValueOrDefault(verdict) + 1;
                }
            }
        }

        return verdicts;
    }

    private static string Check(HiddenDag[] dags, TrustedMarks marks, int[] causes, int effect)
    {
        Identification found = Identify(marks, causes, effect);
        int reaching = dags.Aggregate(0, (all, dag) => all | dag.Reaching(Mask(causes), effect));
        bool IsValid(int given) => (given & (reaching | (1 << effect))) == 0 && Array.TrueForAll(dags, dag => dag.IsValid(reaching, effect, given));

        bool agrees = found.IsIdentified
            ? Mask(found.Adjustments[0].Causes) == reaching && (reaching == 0 || IsValid(Mask(found.Adjustments[0].Given)))
            : reaching != 0 && !Enumerable.Range(0, 1 << marks.Graph.Count).Any(IsValid);
        bool keepsNoEffect = found.Adjustments.Contains(Adjustment.NoEffect) || Array.TrueForAll(dags, dag => dag.Reaching(Mask(causes), effect) != 0);
        if (!agrees || !keepsNoEffect)
        {
            string adjustments = string.Join("; ", found.Adjustments.Select(own => $"{string.Join(',', own.Causes)} given {string.Join(',', own.Given)}"));
            Assert.Fail($"{string.Join(',', causes)} on {effect} in {string.Join(", ", marks.Graph.Named().Text())}: identified {found.IsIdentified}, by {adjustments}; agrees {agrees}");
        }

        return !found.IsIdentified ? "open" : found.IsNoEffect ? "no effect" : found.Adjustments[0].Given.Length > 0 ? "adjusted" : "unadjusted";
    }
}
