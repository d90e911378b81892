namespace CausalDiscovery.Tests;

public class MessageTests
{
    [Fact]
    public void A_host_words_the_terms_of_a_quoted_fault_and_leaves_the_rest()
    {
        var inner = new CausalDiscoveryException("Id", FaultKind.InvalidData, $"'Bins' has {1234.5:N1}. Use {new Setting("Bins", "3")}.");
        var outer = new CausalDiscoveryException("Id", FaultKind.InvalidData, $"Line 1: {inner.Text}");

        Assert.Equal("Line 1: 'Bins' has 1,234.5. Use Bins = 3.", outer.Message);
        Assert.Equal("Line 1: 'Bins' has 1,234.5. Use BINS = 3.", outer.In(new Loud()).Message);
    }

    private sealed class Loud : Vocabulary
    {
        public override string Say(Term term) => term.ToString().ToUpperInvariant();
    }
}
