using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class LogTests
{
    internal const string Iis = """
        #Software: Microsoft Internet Information Services 10.0
        #Version: 1.0
        #Fields: cs-method cs-uri-query sc-status
        GET - 200
        #Date: 2024-03-02 00:00:00
        #Fields: cs-method cs-uri-query sc-status
        POST a=1,2;3 500
        #Fields: sc-status cs-method cs(User-Agent)
        404 GET curl/8

        """;

    internal const string Typeperf = """

        "(PDH-CSV 4.0) (W. Europe Standard Time)(-60)","\\WEB1\Processor(_Total)\% Processor Time","\\WEB1\Process(svc)\IO, all","\\WEB1\Process(svc)\IO, all"
        "03/01/2024 10:00:00.120"," ","5","7"
        "03/01/2024 10:00:01.120","12.500000","-1","8"
        "","","",""
        Exiting, please wait...
        The command completed successfully.

        """;

    [Fact]
    public void Fields_may_repeat_and_change()
    {
        TestImport import = Of(Iis);
        Assert.Equal(["cs-method", "cs-uri-query", "sc-status", "cs(User-Agent)"], import.Names);
        Assert.Equal(["GET||200|", "POST|a=1,2;3|500|", "GET||404|curl/8"], import.Rows);
        import.Warned("change at line 8");
    }

    [Theory]
    [InlineData("#Fields: a b\nx \"p \"\"q\"\"\"\n", "x|p \"q\"")]
    [InlineData("#Fields: a b\n\"x y\"\n", "\"x|y\"")]
    [InlineData("#Fields: a b\r\nx y \r\n\0\0\0", "x|y")]
    [InlineData("#Version: 1.0\n#Fields: a b\nx y\tz\n", "x y|z")]
    [InlineData("#Fields: a,b,c\nx,,\"p,q\"\n", "x||p,q")]
    [InlineData("#separator \\x09\n#fields\ta\tb\n#types\tstring\tcount\n-\t2\n#close\t2024\n", "|2")]
    public void The_dialects_of_other_servers_are_read(string log, string row) => Assert.Equal([row], Of(log).Rows);

    [Fact]
    public void An_entry_that_is_cut_short_is_an_error() => Fails("RaggedRow", "Line 10 ", () => Of(Iis + "200 GET"));

    [Fact]
    public void A_comment_about_fields_can_be_overruled() =>
        Assert.Equal(["a", "b"], Of("#Fields: see the wiki\na,b\n1,2\n3,4\n", new() { HasHeader = true }).Names);

    [Theory]
    [InlineData("\",\"")]
    [InlineData("\"\t\"")]
    public void Counters_get_short_names_and_plain_times(string separator)
    {
        TestImport import = Of(Typeperf.Replace("\",\"", separator, StringComparison.Ordinal));
        Assert.Equal(["Time", @"Processor(_Total)\% Processor Time", @"Process(svc)\IO, all", @"Process(svc)\IO, all#1"], import.Names);
        Assert.Equal(["2024-03-01 10:00:00.120||5|7", "2024-03-01 10:00:01.120|12.500000||8"], import.Rows);
    }

    [Fact]
    public void Machines_stay_in_the_names_where_they_matter()
    {
        const string Row = "\n\"03/01/2024 10:00:00.000\",\"1\",\"2\"\n";
        Assert.Equal(["Time", @"\\A\Memory\Free", @"\\B\Memory\Free"], Of("""
            "(PDH-CSV 4.0)","\\A\Memory\Free","\\B\Memory\Free"
            """ + Row).Names);
        Assert.Single(Of(Typeperf, new() { Column = [@"\\WEB1\Processor(_Total)\% Processor Time"] }).Names);
    }

    [Fact]
    public void A_collector_sets_description_is_no_column() => Assert.Equal(["Time", @"Memory\Free"], Of("""
        "(PDH-CSV 4.0)","\\A\Memory\Free","Made for the March incident"
        "03/01/2024 10:00:00.000","1"," "
        "03/01/2024 10:00:01.000","2"
        """).Names);
}
