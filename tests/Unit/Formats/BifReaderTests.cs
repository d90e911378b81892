using System.IO.Compression;
using System.Text;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Tests.Evaluation;

public sealed class BifReaderTests
{
    private const string Lawn = """
        network lawn { }
        variable Rain { type discrete [ 2 ] { no, yes }; }
        variable Wet { type discrete [ 3 ] { dry, damp, soaked }; }
        probability ( Rain ) { table 0.8, 0.2; }
        probability ( Wet | Rain ) {
          (yes) 0.0, 0.4, 0.6;
          (no) 0.9, 0.1, 0.0;
        }
        """;

    private static readonly double[] WetGivenRain = [0.9, 0.1, 0, 0, 0.4, 0.6];

    public static BayesianNetwork Parse(string text) => BifReader.Read(text, "lawn.bif", RunContext.Default);

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", " // a comment; }\r")]
    [InlineData("\n", " /* a\ncomment */ ")]
    [InlineData("Rain", "\"Rain\"")]
    [InlineData(",", " ")]
    [InlineData("Wet | Rain", "Wet Rain")]
    [InlineData("{ type", "{ property \"position = (1; 2)\" ; type")]
    [InlineData("(no) 0.9, 0.1, 0.0;", "default 9e-1, .1, 0;")]
    [InlineData("(yes) 0.0, 0.4, 0.6;\n  (no) 0.9, 0.1, 0.0;", "table 0.9 0 0.1 0.4 0 0.6;")]
    [InlineData("yes", ">= 5 mm/h")]
    [InlineData("network lawn { }", "")]
    public void Each_way_of_writing_a_network_gives_the_same_one(string plain, string variant)
    {
        BayesianNetwork network = Parse(Lawn.Replace(plain, variant, StringComparison.Ordinal));
        Assert.Equal(("lawn", 5), (network.Name, network.ParameterCount));
        Assert.Equal(["Rain --> Wet"], network.Graph.Text());
        Assert.Equal(WetGivenRain, network.Nodes[1].Probabilities);
    }

    [Theory]
    [InlineData("0.4, 0.6", "0.4, 0.5", "RowDoesNotSumToOne", 6, "'Wet' given (yes) sum to 0.9")]
    [InlineData("Wet | Rain", "Wet | Snow", "UnknownParent", 5, "'Snow'")]
    [InlineData("( Rain ) { table 0.8, 0.2", "( Rain | Wet ) { default 0.8, 0.2", "NetworkHasCycle", 5, "Rain --> Wet --> Rain")]
    [InlineData("Wet | Rain", "Wet | Wet", "NetworkHasCycle", 5, "Wet --> Wet")]
    [InlineData("Wet | Rain", "Wet | Rain, Rain", "DuplicateParent", 5, "'Rain'")]
    [InlineData("Wet | Rain", "Mud | Rain", "UnknownVariable", 5, "'Mud'")]
    [InlineData("Wet | Rain", "Rain", "DuplicateTable", 5, "line 4")]
    [InlineData("variable Wet", "variable Rain", "DuplicateVariable", 3, "line 2")]
    [InlineData("probability ( Rain ) { table 0.8, 0.2; }", "", "MissingTable", 2, "'Rain'")]
    [InlineData("(no) 0.9, 0.1, 0.0;", "", "MissingRow", 5, "(no)")]
    [InlineData("(no) 0.9", "(yes) 0.9", "DuplicateRow", 7, "(yes)")]
    [InlineData("(no) 0.9", "(never) 0.9", "UnknownLevel", 7, "'never'")]
    [InlineData("(no) 0.9", "(no, no) 0.9", "WrongRowLength", 7, "names 2 levels")]
    [InlineData("0.9, 0.1, 0.0", "0.9, 0.1", "WrongRowLength", 7, "needs 3")]
    [InlineData("0.8, 0.2", "1.2, -0.2", "InvalidProbability", 4, "-0.2")]
    [InlineData("0.8, 0.2", "NaN, 0.2", "InvalidBif", 4, "'NaN'")]
    [InlineData("0.4, 0.6;", "0.4, 0.6", "InvalidBif", 7, "';'")]
    [InlineData("[ 3 ]", "[ 4 ]", "InvalidLevels", 3, "4 levels")]
    [InlineData("damp", "dry", "InvalidLevels", 3, "'dry'")]
    [InlineData("discrete [ 3 ]", "continuous", "InvalidBif", 3, "'continuous'")]
    [InlineData("variable Wet", "/* variable Wet", "InvalidBif", 3, "comment")]
    public void A_fault_is_named_with_its_line(string right, string wrong, string id, int line, string detail)
    {
        foreach (string lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            CausalDiscoveryException fault = Assert.Throws<CausalDiscoveryException>(() => Parse(Lawn.Replace(right, wrong, StringComparison.Ordinal).ReplaceLineEndings(lineEnd)));
            Assert.Equal(id, fault.Id);
            Assert.StartsWith($"'lawn.bif', line {line}: ", fault.Message, StringComparison.Ordinal);
            Assert.Contains(detail, fault.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void No_part_of_a_file_passes_for_the_whole()
    {
        for (int length = 0; length < Lawn.Length; length++)
        {
            Assert.Throws<CausalDiscoveryException>(() => Parse(Lawn[..length]));
        }
    }

    [Fact]
    public void A_default_cannot_stand_for_an_enormous_table()
    {
        string[] parents = TestGraphs.Names(70);
        string text = string.Concat(parents.Append("Child").Select(name => $"variable {name} {{ type discrete [2] {{ a, b }}; }}\n"))
            + string.Concat(parents.Append($"Child | {string.Join(", ", parents)}").Select(family => $"probability ({family}) {{ default 0.5, 0.5; }}\n"));
        Assert.Equal("NetworkTooLarge", Assert.Throws<CausalDiscoveryException>(() => Parse(text)).Id);
    }

    [Fact]
    public void Gzip_and_encodings_are_told_from_the_content()
    {
        string path = Path.GetTempFileName(), text = Lawn.Replace("damp", "mouillé", StringComparison.Ordinal);
        try
        {
            foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
            {
                File.WriteAllText(path, text, encoding);
                Assert.Equal("mouillé", BayesianNetwork.Read(path).Nodes[1].Levels[1]);
                using (var zipped = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Fastest), encoding))
                {
                    zipped.Write(text);
                }

                Assert.Equal("mouillé", BayesianNetwork.Read(path).Nodes[1].Levels[1]);
            }

            File.WriteAllBytes(path, [0x1F, 0x8B, .. new byte[40]]);
            Assert.Equal("DamagedFile", Assert.Throws<CausalDiscoveryException>(() => BayesianNetwork.Read(path)).Id);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [SharedFact]
    public void Every_shared_network_loads_and_the_papers_have_the_sizes_that_it_gives()
    {
        var sizes = Directory.GetFiles(Path.Combine(Folders.Shared, "networks")).Select(path => BayesianNetwork.Read(path))
            .ToDictionary(network => network.Name, network => (network.Variables.Count, network.Graph.Edges.Count, network.ParameterCount));
        Assert.Equal((37, 46, 509), sizes["alarm"]);
        Assert.Equal((27, 52, 1008), sizes["insurance"]);
        Assert.Equal((48, 84, 114_005), sizes["barley"]);
        Assert.Equal((35, 46, 540_150), sizes["mildew"]);
    }
}
