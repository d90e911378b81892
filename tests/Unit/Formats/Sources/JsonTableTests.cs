using System.Text;
using CausalDiscovery.Formats;
using static CausalDiscovery.Tests.TestFiles;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class JsonTableTests
{
    private const string First = """{"a":"x","b":1}""";
    private const string Second = """{"b":2,"a":"y"}""";

    [Theory]
    [InlineData($"{First}\n{Second}\n")]
    [InlineData($"\uFEFF\r\n{First}\r\n\r\n{Second}")]
    [InlineData($"{First}{Second}")]
    [InlineData($"{First},\n{Second},\n")]
    [InlineData($"\u001E{First}\n\u001E{Second}\n")]
    [InlineData($"# exported today\n{First}\n// more\n{Second}\n")]
    [InlineData($"```json\n[\n{First},\n{Second}\n]\n```\n")]
    [InlineData($"[{First},{Second}]")]
    [InlineData($"[\n  {First},\n  {Second},\n]\n")]
    [InlineData($"[{First}]\n[]\n[{Second}]")]
    [InlineData($"{{\n \"a\": \"x\",\n \"b\": 1\n}}\n{Second}")]
    public void Records_are_read_however_they_are_laid_out(string json)
    {
        foreach (byte[] bytes in new[] { Utf8(json), Gzip(json), Encoding.Unicode.GetBytes(json) })
        {
            Assert.Equal(["x|1", "y|2"], Of(bytes).Rows);
        }
    }

    [Fact]
    public void Nested_fields_are_columns_and_a_list_is_one_value()
    {
        TestImport import = Of("""
            {"host":null,"never":null,"tags":["a",1],"a":{"b":{"c":{"d":{"e":true}}}}}
            {"host":{"os":"mac"},"tags":[{"k":"}"}],"a":{}}
            """);
        Assert.Equal(["tags", "a.b.c.d.e", "host.os", "never"], import.Names);
        Assert.Equal(["a, 1|True||", """{"k":"}"}||mac|"""], import.Rows);
    }

    [Fact]
    public void What_Python_and_loggers_write_beyond_the_standard_is_read()
    {
        Assert.Equal(["|NaN here", "-Inf|x", @"Inf|cut \ud83d"], Of("""
            {"a":NaN,"b":"NaN here"}
            {"a":-Infinity,"b":"x"}
            {"a":Infinity,"b":"cut \ud83d"}
            """).Rows);
        TestImport legacy = Of([.. Utf8("{\"a\":\"Köln\",\"b\":\"S"), 0xFC, .. Utf8("d\"}")]);
        Assert.Equal(["Köln|Süd"], legacy.Rows);
        legacy.Warned("Windows-1252");
    }

    [Fact]
    public void The_longest_list_of_a_lone_object_gives_the_rows()
    {
        TestImport import = Of($$"""{"errors":[{"z":0}],"hits":{"total":2,"hits":[{{First}},{{Second}}]},"next":null}""");
        Assert.Equal(["x|1", "y|2"], import.Rows);
        import.Warned("'hits.hits'");

        // With more objects after it, the same object is a row.
        Assert.Equal(["id", "items"], Of($"{{\"id\":1,\"items\":[{First}]}}\n{{\"id\":2}}").Names);
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{\"value\":[", "],\"count\":{\"all\":1}}")]
    public void One_line_longer_than_any_row_is_streamed(string start, string end)
    {
        string record = $"{{\"a\":\"x\",\"pad\":\"{new string('p', 17_000)}\"}}";
        Assert.Equal(1000, Of(start + string.Join(',', Enumerable.Repeat(record, 1000)) + end).Data.RowCount);
    }

    [Theory]
    [InlineData($"{First}\n{{\"a\":oops}}\n", "InvalidJson", "Line 2 ")]
    [InlineData($"{First}\n{{\"a\":1,\n{Second}\n", "InvalidJson", "starts on line 2")]
    [InlineData($"{First}\n{{\"a\":\"cut", "InvalidJson", "cut short")]
    [InlineData($"[{First},{Second}", "InvalidJson", "cut short")]
    [InlineData($"{{\"value\":[{First}],", "InvalidJson", "cut short")]
    [InlineData($"{First}\nServer started\n", "InvalidJson", "'Server started'")]
    [InlineData($"Server started, on port 80\n{First}\n{Second}\n", "InvalidJson", "SkipLines")]
    [InlineData("[[1,2],[3,4]]", "InvalidJson", "an object with named values")]
    [InlineData($"{First}\n{{\"a\":1,\"a\":2}}", "DuplicateColumn", "Line 2 ")]
    [InlineData("[]", "NoRows", "no rows")]
    [InlineData("""{"a":{"0":"x","1":"y"},"b":{"0":1,"1":2}}""", "NotATable", "orient='records'")]
    [InlineData("""{"a":["x","y"],"b":[1,2]}""", "NotATable", "orient='records'")]
    [InlineData("""{"format": "CausalDiscovery.Graph","edges":[{"from":"A"}]}""", "NotATable", "GraphFile.Read")]
    public void A_fault_names_its_line_and_the_way_out(string json, string id, string part) => Fails(id, part, () => Of(json));

    [Fact]
    public void Limits_are_kept()
    {
        string deep = string.Concat(Enumerable.Repeat("{\"a\":", SourceLimits.Nesting + 1)) + "1" + new string('}', SourceLimits.Nesting + 1);
        Fails("InvalidJson", "depth of 64", () => Of($"{First}\n{deep}"));
        Fails("RowTooLong", "Line 2 ", () => Of($"{First}\n{{\"a\":\"{new string('x', 16_000_000)}\"}}"));
    }

    [Theory]
    [InlineData("[Time],[Value]\n1,x\n2,y\n", "[Time]")]
    [InlineData("{id},name\n1,x\n2,y\n", "{id}")]
    [InlineData("tags\tn\n{\"a\":1}\t1\n{\"a\":1}\t2\n", "tags")]
    [InlineData("n,body\n1,\"[\n{\"\"a\"\":1}\n]\"\n2,x\n", "n")]
    public void Delimited_text_with_brackets_is_not_JSON(string text, string first) => Assert.Equal(first, Of(text).Names[0]);

    [Fact]
    public void Lines_above_the_records_can_be_skipped() => Assert.Equal(["x|1"], Of($"Started\n{First}", new() { SkipLines = 1 }).Rows);
}
