using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestKnowledge;

namespace CausalDiscovery.Tests;

public class CausalKnowledgeTests
{
    public static TheoryData<string> Conflicts => [.. Contradictions.Keys];

    private static Dictionary<string, CausalKnowledge> Contradictions => new()
    {
        ["'B' is in tier 1 and in tier 3"] = new() { Tiers = Tiers("AB C B") },
        ["'*' is in tier 1 and in tier 2"] = new() { Tiers = Tiers("* *") },
        ["'A' is in tier 1 and in tier 2"] = new() { Tiers = [["A*"], ["A"]] },
        ["the cycle A --> A"] = new() { RequiredCauses = Pairs("AA") },
        ["the cycle A --> B --> A"] = new() { RequiredCauses = Pairs("AB BA") },
        ["the cycle A --> B --> C --> A"] = new() { RequiredCauses = Pairs("AB BC CA") },
        ["B --> A is required, but 'B' is in tier 2, later than 'A' in tier 1"] = new() { Tiers = Tiers("A B"), RequiredCauses = Pairs("BA") },
        ["B --> C --> A is required, but 'B' is in tier 2"] = new() { Tiers = Tiers("A B"), RequiredCauses = Pairs("BC CA") },
        ["A --> B --> C is required, but 'A' is forbidden to cause 'C'"] = new() { ForbiddenCauses = Pairs("AC"), RequiredCauses = Pairs("AB BC") },
        ["'A' is forbidden to cause 'B' directly"] = new() { ForbiddenDirectCauses = Pairs("A*"), RequiredCauses = Pairs("AB") },
        ["any edge between 'A' and 'B' is forbidden"] = new() { ForbiddenEdges = Pairs("BA"), RequiredCauses = Pairs("AB") },
        ["'B' is contextual, so nothing causes it"] = new() { Contextual = ["B"], RequiredCauses = Pairs("AB") },
        ["'A' is a consequence, which causes nothing"] = new() { Consequences = ["A"], RequiredCauses = Pairs("AB") },
        ["'A' is both contextual and a consequence"] = new() { Consequences = ["A"], Contextual = ["A"] },
    };

    [Theory]
    [MemberData(nameof(Conflicts))]
    public void A_contradiction_is_named_with_or_without_a_table(string message)
    {
        CausalKnowledge knowledge = Contradictions[message];
        foreach (Func<object> check in new Func<object>[] { () => Statements.Checked(knowledge), () => Constraints.Of(knowledge, ["A", "B", "C"]) })
        {
            CausalDiscoveryException fault = Assert.Throws<CausalDiscoveryException>(check);
            Assert.Equal("ContradictoryKnowledge", fault.Id);
            Assert.Contains(message, fault.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Patterns_that_overlap_only_in_some_tables_conflict_only_there()
    {
        CausalKnowledge knowledge = Statements.Checked(new() { Tiers = [["Cpu*"], ["*Load"]] });
        Assert.Equal([0, 1], Constraints.Of(knowledge, ["CpuHeat", "DiskLoad"]).Tier);
        Assert.Contains("'CpuLoad' is in tier 1 and in tier 2", Assert.Throws<CausalDiscoveryException>(() => Constraints.Of(knowledge, ["CpuLoad"])).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_real_name_is_never_a_pattern()
    {
        CausalKnowledge knowledge = Statements.Checked(new() { Tiers = [["Smoker?"], ["Smokers"]] });
        Assert.Equal([0, 1], Constraints.Of(knowledge, ["Smoker?", "Smokers"]).Tier);
    }

    [Fact]
    public void A_required_chain_may_join_a_pair_whose_own_edge_is_forbidden()
    {
        var knowledge = new CausalKnowledge { RequiredCauses = Pairs("AB BC"), ForbiddenEdges = Pairs("AC"), ForbiddenDirectCauses = Pairs("AC") };
        Assert.Equal(["A --> B", "B --> C"], Learn(Rows("A-->B A-->C"), Statements.Checked(knowledge)).Text());
    }

    [Fact]
    public void An_unknown_name_suggests_the_nearest()
    {
        CausalDiscoveryException fault = Assert.Throws<CausalDiscoveryException>(() => Constraints.Of(new() { Consequences = ["Outtage"] }, ["Load", "Outage"]));
        Assert.Equal("UnknownVariable", fault.Id);
        Assert.Contains("Did you mean 'Outage'?", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Changing_the_lists_afterwards_does_not_change_the_knowledge()
    {
        (string[][] tiers, VariablePair[] pairs) = (Tiers("A B"), Pairs("AB"));
        var knowledge = new CausalKnowledge { Tiers = tiers, RequiredCauses = pairs };
        (tiers[0][0], pairs[0]) = ("Z", new("Z", "Y"));
        Assert.Equal(new() { Tiers = Tiers("A B"), RequiredCauses = Pairs("AB") }, knowledge);
        Assert.NotEqual(new() { Tiers = tiers, RequiredCauses = pairs }, knowledge);
        Assert.Throws<NotSupportedException>(() => ((IList<string>)knowledge.Tiers[0])[0] = "Z");
    }

    [Fact]
    public void An_empty_name_is_refused() =>
        Assert.Equal("EmptyVariableName", Assert.Throws<CausalDiscoveryException>(() => new CausalKnowledge { ForbiddenEdges = [new("A", " ")] }).Id);
}
