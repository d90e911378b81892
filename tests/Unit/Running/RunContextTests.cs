namespace CausalDiscovery.Tests.Running;

public class RunContextTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Every_item_is_done_once_before_the_loop_returns(int threads)
    {
        for (int count = 0; count < 300; count++)
        {
            var done = new int[count];

            new RunContext { Threads = threads }.For(count, item =>
            {
                Thread.SpinWait(50);
                Interlocked.Increment(ref done[item]);
            });

            Assert.Equal(Enumerable.Repeat(1, count), done);
        }
    }

    [Fact]
    public void A_failure_comes_out_as_it_was_thrown() =>
        Assert.Throws<FormatException>(() => new RunContext { Threads = 4 }.For(1000, item => _ = item == 500 ? throw new FormatException() : item));
}
