using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using static CausalDiscovery.Tests.TestKnowledge;

namespace CausalDiscovery.Tests;

public class KnowledgeFileTests
{
    [Fact]
    public void Sections_map_to_tiers_and_to_bans_on_single_edges() => Assert.Equal(
        new() { Tiers = Tiers("AC BD"), ForbiddenEdges = Pairs("AC"), ForbiddenDirectCauses = Pairs("BD"), RequiredCauses = Pairs("CD") },
        Parse("/knowledge\naddtemporal\n1* A C\n2 B D\n\nforbiddirect\nB D\n\nrequiredirect\nC D"));

    [Fact]
    public void Tiers_may_start_at_0_have_gaps_be_empty_or_come_in_any_order() =>
        Assert.Equal(new() { Tiers = Tiers("AD B C") }, Parse("// made by Tetrad\r\nAddTemporal\r\n10\tC\r\n0 A\r\n1\r\n2 B\r\n0 D\r\n"));

    [Fact]
    public void A_dash_lets_a_tier_cause_only_the_next() => Assert.Equal(Pairs("AC AD"), Parse("addtemporal\n1- A\n2 B\n3 C\n4*- D").ForbiddenDirectCauses);

    [Fact]
    public void A_starred_pattern_forbids_edges_among_its_matches() => Assert.Equal([new("X*", "X*"), new("X*", "Y")], Parse("addtemporal\n1* X* Y").ForbiddenEdges);

    [Fact]
    public void Groups_take_two_lines_and_a_requirement_lifts_an_earlier_ban() => Assert.Equal(
        new() { ForbiddenDirectCauses = Pairs("AD BC BD"), RequiredCauses = Pairs("AC") },
        Parse("forbiddengroup\nA B\nC D\nrequiredgroup\nA\nC"));

    [Theory]
    [InlineData("forbiddirect\nA B\nB A\nA C", "(A, B)")]
    [InlineData("forbiddengroup\nA B\nB A C", "(A, B)")]
    [InlineData("addtemporal\n1 A\n2 B C\nforbiddirect\nA B\nC A", "(A, B)")]
    [InlineData("addtemporal\n1- A\n2 B\n3 C", "(A, C)")]
    [InlineData("addtemporal\n1 A\n2 *\nforbiddirect\nA B", "(A, B)")]
    [InlineData("addtemporal\n1 X*\n2 B\nforbiddirect\nX1 B", "(X1, B)")]
    [InlineData("forbiddirect\nX* B\nB X1\nB Y1", "(X1, B)")]
    [InlineData("forbiddirect\nX* X*", "(X*, X*)")]
    [InlineData("forbiddirect\nA B\nB A\nrequiredirect\nA B", "")]
    public void A_pair_that_is_forbidden_in_both_directions_has_no_edge(string text, string edges) =>
        Assert.Equal(edges, string.Join(' ', Parse(text).ForbiddenEdges));

    [Fact]
    public void Quotes_keep_a_name_with_spaces_whole() => Assert.Equal([new("cpu load", "B")], Parse("requiredirect\n\"cpu load\" B").RequiredCauses);

    [Theory]
    [InlineData("", "line 1: the file states nothing")]
    [InlineData("A,B\n1,2", "line 1: 'A,B' starts no section")]
    [InlineData("addtemporal\n1 A\nforbiddirekt", "line 3: 'forbiddirekt' is neither")]
    [InlineData("forbiddirect\nA B C", "line 2: a line under forbiddirect takes two names")]
    [InlineData("forbiddirect\n\"A B", "line 2: a double quote is never closed")]
    [InlineData("requiredgroup\nA B\nforbiddirect", "line 2: the causes 'A', 'B' have no effects")]
    [InlineData("requiredirect\nA B\nforbiddirect\nA B", "A --> B is required, but")]
    public void A_fault_names_the_file_and_the_place(string text, string message)
    {
        CausalDiscoveryException fault = Assert.Throws<CausalDiscoveryException>(() => Parse(text));
        Assert.StartsWith("'k.txt'", fault.Message, StringComparison.Ordinal);
        Assert.Contains(message, fault.Message, StringComparison.Ordinal);
    }

    [SharedFact]
    public void A_real_file_is_read() => Assert.Equal(
        new() { Tiers = [["modelyear", "origin", "weight"], ["cylinders"], ["displacement"], ["horsepower"], ["acceleration", "mpg"]] },
        KnowledgeFile.Read(Path.Combine(Folders.Shared, "tables", "auto-mpg.knowledge.txt")));

    private static CausalKnowledge Parse(string text) => KnowledgeFile.Parse(text, "'k.txt'");
}
