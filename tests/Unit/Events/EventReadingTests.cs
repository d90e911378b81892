using System.Text;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;
using CausalDiscovery.Learning;
using static System.FormattableString;

namespace CausalDiscovery.Tests.Events;

public class EventReadingTests
{
    private static readonly EventOptions Usual = new() { Event = ["Kind"], Unit = ["Host"] };
    private static readonly DateTime Noon = new(2026, 3, 2, 12, 0, 0);

    internal static (EventSequence Events, List<string> Warnings) Read(IEnumerable<string> lines, EventOptions? options = null)
    {
        options ??= Usual;
        List<string> warnings = [];
        var context = new RunContext { OnWarning = warnings.Add };
        byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        return (TestImport.WithFile(bytes, path => EventSequence.Of(TableReader.Read(path, options.ForLog(), context), options, context)), warnings);
    }

    private static IEnumerable<string> Rows(string header, int count, Func<int, FormattableString> row) =>
        Enumerable.Range(0, count).Select(i => Invariant(row(i))).Prepend(header);

    private static IEnumerable<string> Plain(int count = 40) => Rows("Time,Host,Kind", count, i => $"{Noon.AddSeconds(7 * i):s},web{i % 4},k{i % 3}");

    [Theory]
    [InlineData("2026-03-02T14:00:{0:00}+02:00")]
    [InlineData("02/Mar/2026:12:00:{0:00} +00:00")]
    [InlineData("17724528{0:00}")]
    [InlineData("17724528{0:00}000")]
    [InlineData("17724528{0:00}000000")]
    public void Times_are_read_in_any_spelling(string format)
    {
        (EventSequence events, List<string> warnings) =
            Read(Rows("Time,Host,Kind", 40, i => $"{string.Format(null, format, i)},web1,k{i % 2}"), Usual with { Time = ["Time"] });

        Assert.Equal((Noon, Noon.AddSeconds(39)), (events.First, events.Last));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_journal_is_read_by_its_own_names()
    {
        IEnumerable<string> lines = Enumerable.Range(0, 40).Select(i => Invariant(
            $$"""{"__REALTIME_TIMESTAMP":"{{1772452800000000 + (250_000 * i)}}","SYSLOG_IDENTIFIER":"d{{i % 2}}","PRIORITY":"3","MESSAGE":"x {{i}}"}"""));

        EventSequence events = Read(lines, new() { Time = ["__REALTIME_TIMESTAMP"], Event = ["SYSLOG_IDENTIFIER", "priority"] }).Events;

        Assert.Equal([new("d0/3", 20), new("d1/3", 20)], events.Kinds);
        Assert.Equal(Noon.AddSeconds(9.75), events.Last);
    }

    [Fact]
    public void What_is_set_aside_is_counted()
    {
        (EventSequence events, List<string> warnings) = Read([.. Plain(), "soon,web1,k1", $"{Noon:s},web1,", $"{Noon:s},,k1", $"{Noon:s},WEB1,odd", $"{Noon:s},web2,k2"]);

        Assert.Equal((42, 3, 5), (events.EventCount, events.Kinds.Count, events.UnitCount));
        Assert.Equal([new("odd", 1)], events.RareKinds);
        Assert.Collection(
            warnings,
            warning => Assert.Contains("without a time that can be read in 'Time'. The first is row 41", warning, StringComparison.Ordinal),
            warning => Assert.Contains("1 row without a value in 'Kind'", warning, StringComparison.Ordinal),
            warning => Assert.Contains("without a value in 'Host'", warning, StringComparison.Ordinal));
        Assert.Equal(["Set aside as too rare: odd (1)"], events.Notes);
    }

    [Fact]
    public void Units_may_be_far_more_than_a_variable_has_levels()
    {
        EventSequence events = Read(Rows("Time,Host,Kind", 140_000, i => $"{Noon.AddSeconds((i / 2 * 37) + (i % 2 * 3)):s},session{i / 2},k{i % 2}")).Events;

        CausalEdge edge = Assert.Single(EventDiscovery.Learn(events).Edges);

        Assert.Equal((70_000, "k0 o-> k1", TimeSpan.FromSeconds(3)), (events.UnitCount, $"{edge}", edge.Delay));
    }

    [Theory]
    [InlineData("Request {0} failed after a while", 100, 1)]
    [InlineData("Disk {0} is nearly full", 300, 6)]
    [InlineData("7f3a-{0}", 300, 1)]
    public void Free_text_is_refused_with_the_way_out(string format, int distinct, int times) => TestImport.Fails(
        "FreeTextEvents",
        "derive a kind",
        () => Read(Rows("Time,Host,Kind", distinct * times, i => $"{Noon.AddSeconds(i):s},web1,{string.Format(null, format, i % distinct)}")));

    [Theory]
    [InlineData("ClearedAt", 60, "ClearedAt")]
    [InlineData("ClearedAt", -60, null)]
    [InlineData("Indexed", 60, null)]
    public void End_times_are_noticed_by_their_name_and_order(string name, int after, string? expected)
    {
        IEnumerable<string> lines = Rows($"Raised,{name},Host,Kind", 40, i => $"{Noon.AddMinutes(i):s},{Noon.AddMinutes(i).AddSeconds(after):s},a,k{i % 2}");

        Assert.Equal(expected, Read(lines, Usual with { Time = ["Raised"] }).Events.EndTime);
        Assert.Null(Read(lines, Usual with { Time = ["Raised"], EndTime = [] }).Events.EndTime);
    }

    [Theory]
    [InlineData("a,b\nweb0,web1\nWEB2,web1\nweb1,web0\n")]
    [InlineData("web0,web1\nweb2,web1\n")]
    [InlineData("speed,a,b\n10,web0,web1\n20,web2,web1\n30,web3,gone\n")]
    public void A_topology_joins_its_pairs_both_ways(string text)
    {
        EventSequence events = Read(Plain(), Usual with { Topology = TestImport.Of(text, EventOptions.ForTopology).Data }).Events;

        Assert.Equal([[1], [0, 2], [1], []], events.Log.Neighbours);
    }

    [Fact]
    public void Options_that_do_not_fit_are_refused()
    {
        CategoricalData elsewhere = TestImport.Of("a,b\nx1,x2\nx2,x3\n", EventOptions.ForTopology).Data;

        TestImport.Fails("TopologyDoesNotFit", "Spell them alike", () => Read(Plain(), Usual with { Topology = elsewhere }));
        TestImport.Fails("InvalidEventOptions", "joins units", () => Read(Plain(), Usual with { Topology = elsewhere, Unit = null }));
        TestImport.Fails("UnknownColumn", "Did you mean 'Kind'", () => Read(Plain(), Usual with { Event = ["Knid"] }));
        TestImport.Fails("NotATimeColumn", "'Host'", () => Read(Plain(), Usual with { Time = ["Host"], Unit = null }));
        TestImport.Fails("AmbiguousDates", "DayFirst", () => Read(Rows("Time,Host,Kind", 40, i => $"01/02/2026 10:{i:00},a,k{i % 2}")));
        TestImport.Fails("TooFewKinds", "0 kinds", () => EventDiscovery.Learn(Read(Plain(6)).Events));
    }

    [Theory]
    [InlineData("TimeCreated,ProviderName,Id,MachineName", "s", "Time = TimeCreated Event = ProviderName, Id Unit = MachineName")]
    [InlineData("When,It's an alarm,A,B", "s", "Event = 'It''s an alarm'")]
    [InlineData("Opened,Queue,Team,Late", "s", null)]
    [InlineData("Opened,Alarm,Team,Late", "yyyy-MM-dd", null)]
    public void A_table_that_looks_like_a_log_gets_the_command(string header, string format, string? expected)
    {
        IEnumerable<string> lines = Rows(header, 60, i => $"{Noon.AddMinutes(i * i * 61).ToString(format, null)},p{i % 3},{i % 5},m{i % 2}");
        List<string> warnings = [];

        LogNotice.Tell(TestImport.Of(string.Join('\n', lines)).Data, new() { OnWarning = warnings.Add });

        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected!, warning, StringComparison.Ordinal));
    }
}
