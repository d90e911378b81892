using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Benchmarks;

/// <summary>How often the intervals and ranges of effects hold the truth. Every other table has a tenth of its variables hidden.</summary>
internal sealed class EffectAccuracy(Bench bench, int firstSeed, int tables, string[] suites)
{
    private const int Rows = 5000;

    // A pair of a series has an answer for each of six steps.
    private int PairsOf(KnownModel model) => bench.Quick || model is KnownSeries ? 5 : 25;

    /// <summary>Over pairs of which one truly causes the other.</summary>
    public void WithTrueGraph()
    {
        foreach (string suite in suites)
        {
            Pair[] pairs = Ask(suite, isLearned: false);
            Answer[] identified = [.. pairs.Where(pair => pair.IsIdentified).SelectMany(pair => pair.Answers)];
            Bench.Report(
                ("Suite", suite),
                ("Pairs", pairs.Length),
                ("Identified", pairs.Count(pair => pair.IsIdentified)),
                ("Intervals", identified.Length),
                ("Cover the truth, %", Covered(identified)),
                ("Without a caveat, %", Covered(identified.Where(answer => answer.Given.Caveat is null))),
                ("Of the change, %", Percent(identified, answer => answer.HoldsChange)),
                ("Error over the observed", ErrorRatio(pairs.Where(pair => pair.IsIdentified))));
        }
    }

    /// <summary>Over ordered pairs that are associated, whatever causes what.</summary>
    public void WithLearnedGraph()
    {
        foreach (string suite in suites)
        {
            Pair[] pairs = Ask(suite, isLearned: true);
            Pair[] identified = Array.FindAll(pairs, pair => pair.IsIdentified);
            Pair[] withEffect = Array.FindAll(identified, pair => !pair.Answers[0].Given.HasNoEffect);
            Bench.Report(
                ("Suite", suite),
                ("Pairs", pairs.Length),
                ("Identified", identified.Length),
                ("Of them with an effect", withEffect.Length),
                ("Hold the truth, %", Covered(pairs.SelectMany(pair => pair.Answers))),
                ("Identified with an effect, %", Covered(withEffect.SelectMany(pair => pair.Answers))),
                ("Ranges, %", Covered(pairs.Where(pair => !pair.IsIdentified).SelectMany(pair => pair.Answers))),
                ("Error over the observed", ErrorRatio(identified)),
                ("The same with an effect", ErrorRatio(withEffect)));
        }
    }

    public static KnownModel ModelOf(Bench bench, string suite, int seed) => suite switch
    {
        "linear" or "tight" or "skewed" or "curved" or "mixed" => new KnownNumbers(suite, seed, bench.ScratchFolder),
        "series" => new KnownSeries(seed, bench.ScratchFolder),
        _ => new KnownNetwork(bench.Network(suite)),
    };

    public static bool Causes(CausalGraph dag, string cause, string effect) => dag.Structure.Descendants(dag.IndexOf(cause)).Contains(dag.IndexOf(effect));

    /// <summary>The ordered pairs of variables that vary, in a random order.</summary>
    public static (string Cause, string Effect)[] Shuffled(CategoricalData data, int seed)
    {
        string[] names = [.. data.SortedColumns.Where(column => column.Levels.Count > 1).Select(column => column.Name)];
        (string, string)[] pairs = [.. names.SelectMany(cause => names.Where(effect => effect != cause).Select(effect => (cause, effect)))];
        new SeededRandom(seed).Shuffle<(string, string)>(pairs);
        return pairs;
    }

    private static double Percent(IEnumerable<Answer> answers, Func<Answer, bool> holds) =>
        answers.Select(answer => holds(answer) ? 100.0 : 0).DefaultIfEmpty(double.NaN).Average();

    private static double Covered(IEnumerable<Answer> answers) => Percent(answers, answer => answer.Holds);

    private static double ErrorRatio(IEnumerable<Pair> pairs) =>
        pairs.Sum(pair => pair.Error(answer => answer.Estimate)) / pairs.Sum(pair => pair.Error(answer => answer.Observed));

    // A category's outcome is drawn by lot. Its rarest level in the sample would be one that chance has made too rare.
    private static Pair Ask(KnownModel model, CausalGraph graph, CategoricalData data, string cause, string effect, SeededRandom lots)
    {
        CategoricalColumn column = data.Columns.Single(column => column.Name == effect);
        string[] outcome = column.Numbers is null ? [column.Levels[lots.Next(column.Levels.Count)]] : [];
        var question = new EffectQuestion(effect) { Causes = [cause], Outcome = outcome };
        IReadOnlyList<CausalEffect> answers = EffectQueries.Measure(graph, question, graph.Data ?? data, RunContext.OneThread);
        double asThingsAre = model.AsThingsAre(answers[0]);
        bool isCause = Causes(model.Graph, cause, effect);
        return new([.. answers.Select(answer => new Answer(answer, isCause ? model.Truth(answer) : asThingsAre, asThingsAre))], model.Unit(effect));
    }

    private Pair[] Ask(string suite, bool isLearned)
    {
        List<Pair> pairs = [];
        KnownModel? model = null;
        for (int seed = firstSeed; seed < firstSeed + tables; seed++)
        {
            model = model is KnownNetwork ? model : ModelOf(bench, suite, seed);
            string[] variables = [.. model.Graph.Variables];
            var lots = new SeededRandom(seed);
            lots.Shuffle<string>(variables);
            CategoricalData data = model.Sample(Rows, seed, variables[..(seed % 2 == 0 ? variables.Length / 10 : 0)]);
            CausalGraph graph = isLearned ? Discovery.Learn(data) : model.Graph;
            pairs.AddRange(Shuffled(data, seed)
                .Where(pair => isLearned ? MutualInformation.Of(data, [pair.Cause, pair.Effect]).Regularized > 0 : Causes(graph, pair.Cause, pair.Effect))
                .Take(PairsOf(model))
                .Select(pair => Ask(model, graph, data, pair.Cause, pair.Effect, lots)));
        }

        string file = Path.Combine(bench.ScratchFolder, $"effects-{(isLearned ? "learned" : "true")}-{suite}.csv");
        File.WriteAllLines(file, [Answer.Header, .. pairs.SelectMany(pair => pair.Answers).Select(answer => answer.Line)]);
        return [.. pairs];
    }

    private sealed record Answer(CausalEffect Given, double Truth, double AsThingsAre)
    {
        public const string Header = "Cause,Level,Effect,Step,Truth,Estimate,Lower,Upper,Observed";

        public string Line => $"{Given.Cause},{Given.Level},{Given.Effect},{Given.Step},{Truth},{Given.Estimate},{Given.Lower},{Given.Upper},{Given.Observed}";

        public bool Holds => Given.Lower <= Truth && Truth <= Given.Upper;

        public bool HoldsChange => Given.ChangeLower <= Truth - AsThingsAre && Truth - AsThingsAre <= Given.ChangeUpper;
    }

    private sealed record Pair(Answer[] Answers, double Unit)
    {
        public bool IsIdentified => Answers[0].Given.IsIdentified;

        /// <summary>The mean error of the difference between two levels.</summary>
        public double Error(Func<CausalEffect, double?> valueOf)
        {
            double[] errors = [.. Answers.Where(answer => answer.Given.Observed is not null).Select(answer => (valueOf(answer.Given)!.Value - answer.Truth) / Unit)];
            return errors.SelectMany((one, place) => errors.Take(place).Select(other => Math.Abs(one - other))).DefaultIfEmpty().Average();
        }
    }
}
