using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestKnowledge;

namespace CausalDiscovery.Tests;

public class AncestralFormTests
{
    [Fact]
    public void The_theory_and_the_steps_take_a_graph_with_the_marks_and_the_knowledge_of_the_PAG()
    {
        CategoricalData data = TestTables.Of(TestTables.Draw(new(6), 10, new(1)));
        int defeated = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new SeededRandom(seed);
            MixedGraph mag = Mag.Complete(TestGraphs.RandomAncestral(random, 6, 0.5));
            CausalKnowledge knowledge = TrueOf(mag, random, 0.25, forbidEdges: seed % 2 == 0);
            CausalGraph pag = PagOf(mag.Named(), knowledge);
            foreach (MixedGraph member in new[] { AncestralForm.Of(pag, RunContext.Default), new StepInput(pag, data, null, null).Structure })
            {
                Assert.True(BruteForce.IsAncestral(member));
                Assert.Empty(Violations(member, knowledge));
                Assert.Equal(pag.Structure.Edges(), BruteForce.SharedMarks([pag.Structure, member]).Edges());
                Assert.Equal(Skeleton(pag), Skeleton(member.Named()));
            }

            MixedGraph ranked = PagCircles.SettleByRanks(pag.Structure);
            defeated += BruteForce.IsAncestral(ranked) && !Violations(ranked, knowledge).Any() ? 0 : 1;
        }

        Assert.True(defeated > 10);
    }

    [Fact]
    public void A_PAG_that_a_threshold_has_thinned_still_stands_for_a_graph()
    {
        CausalGraph pag = Discovery.ToPag(TestGraphs.Parse("A-->B C-->B D-->C A-->C D-->A E-->A E-->C E-->B F-->B"));
        foreach (CausalEdge dropped in pag.Edges)
        {
            CausalGraph thinned = StableEdges.Keep(pag.Measured(edge => edge == dropped ? 0.1 : 1));
            MixedGraph member = GraphTheory.ToMag(thinned).Structure;
            Assert.Equal(Skeleton(thinned), Skeleton(member.Named()));
            Assert.Equal(thinned.Structure.Edges(), BruteForce.SharedMarks([thinned.Structure, member]).Edges());
        }
    }
}
