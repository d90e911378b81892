using CausalDiscovery.Data;
using static System.FormattableString;
using static CausalDiscovery.Tests.TestImport;

namespace CausalDiscovery.Tests;

public class ColumnTypingTests
{
    private static readonly Dictionary<string, Func<int, object>> Kinds = new()
    {
        ["serial"] = i => 5000 + i,
        ["guid"] = i => new Guid(i, 0, 0, new byte[8]),
        ["padded"] = i => Invariant($"{i * 7:0000000}"),
        ["iso time"] = i => Invariant($"{DateTime.UnixEpoch.AddMinutes(i):s}Z"),
        ["repeated date"] = i => Invariant($"{DateTime.UnixEpoch.AddDays(i % 40):dd.MM.yyyy}"),
        ["worded date"] = i => Invariant($"{DateTime.UnixEpoch.AddDays(i % 40):d MMM yyyy}"),
        ["epoch"] = i => 1_700_000_000L + (37 * i),
        ["prose"] = i => $"the disk of host {i} filled up",
        ["mostly default"] = i => i % 3 == 0 ? $"see the note {i}" : "none",
        ["measure"] = i => (SeededRandom.Mix((ulong)i) % 10_000_000) / 100.0,
        ["bytes"] = i => SeededRandom.Mix((ulong)i) % 1_000_000_000,
    };

    [Theory]
    [InlineData("Yes|yes|YES |Yes|no", "Yes|no")]
    [InlineData("1|1.0|1|2|2.00|+2|10", "1|+2|10")]
    [InlineData("0.5|0.50|0|-0|0", "0|0.5", true)]
    [InlineData("y|Y|y|n|N|n", "n|y")]
    [InlineData("in use|in  use|in use.|in use|ｉｎ use|off", "in use|off")]
    [InlineData("1|1.0|1|unknown", "1|unknown")]
    public void Spellings_of_one_value_merge_and_the_user_is_told(string cells, string levels, bool isDoubtful = false)
    {
        TestImport import = OfColumn("x", cells.Split('|'));
        Assert.Equal(levels.Split('|'), import["x"].Levels);
        Assert.Equal(levels.Split('|'), TestImport.InCulture("tr-TR", () => OfColumn("x", Enumerable.Reverse(cells.Split('|'))))["x"].Levels);
        Action<string> wasTold = isDoubtful ? import.Warned : import.Remarked;
        wasTold("Read as one level");
    }

    [Theory]
    [InlineData("x", "AA|Aa|aa")]
    [InlineData("x", "007|07|7")]
    [InlineData("x", "1000|1e3|abc")]
    [InlineData("x", "12345678901234567|12345678901234568")]
    [InlineData("x", "$5|5|5%")]
    [InlineData("AppVersion", "1.1|1.10|1.2")]
    [InlineData("x", "-|Na|Nan|None")]
    public void Values_that_only_look_alike_stay_apart(string name, string cells) => Assert.Equal(cells.Split('|'), OfColumn(name, cells.Split('|'))[name].Levels);

    [Fact]
    public void The_user_has_the_last_word_on_merging()
    {
        Assert.Equal(["Yes", "yes"], OfColumn("x", ["yes", "Yes "], new() { CaseSensitive = true })["x"].Levels);
        OfColumn("x", ["a", "A", "a", "b"]).Warned("'A' and 'a'");
        Assert.Equal(["a", "b"], OfColumn("x", ["a", "A", "a", "b"], new() { CaseSensitive = false })["x"].Levels);
        Assert.Equal(["1.1", "1.10"], OfColumn("x", ["1.1", "1.10"], new() { Categorical = ["x"] })["x"].Levels);
    }

    [Fact]
    public void Missing_markers_are_counted_and_can_be_replaced()
    {
        string[] cells = ["", "NA", "N/A", "NaN", "null", "?", "*", "None", "-999", "-999.0"];
        Assert.Equal(7, OfColumn("x", cells)["x"].MissingCount);
        OfColumn("x", cells).Warned("7 in 'x'");
        CategoricalColumn replaced = OfColumn("x", cells, new() { MissingValue = ["none", "-999"] })["x"];
        Assert.Equal((4, 6), (replaced.MissingCount, replaced.Levels.Count));
    }

    [Fact]
    public void Blanks_that_mean_something_are_a_level_even_in_an_empty_row()
    {
        Assert.Equal(["x|(missing)", "(missing)|(missing)", "(missing)|x"], Of("a,b\nx,\n,\n\n?,x\n", new() { MissingAsLevel = true }).Rows);
        Assert.Equal(["(missing)", "((missing))"], OfColumn("x", ["(missing)", ""], new() { MissingAsLevel = true })["x"].Levels);
    }

    [Theory]
    [InlineData("serial", "identifier")]
    [InlineData("guid", "identifier")]
    [InlineData("padded", "identifier")]
    [InlineData("iso time", "timestamp")]
    [InlineData("repeated date", "timestamp")]
    [InlineData("worded date", "timestamp")]
    [InlineData("epoch", "timestamp")]
    [InlineData("prose", "free text")]
    [InlineData("mostly default", "free text")]
    [InlineData("measure", null)]
    [InlineData("bytes", null)]
    public void Columns_that_tell_rows_apart_are_left_out_at_any_size(string kind, string? reason)
    {
        foreach (int rows in new[] { 600, 12_000 })
        {
            TestImport import = OfColumn("x", Enumerable.Range(0, rows).Select(Kinds[kind]));
            Assert.Equal(reason, import.Data.LeftOut.GetValueOrDefault("x"));
            import.Remarked(reason is null ? "Read as numbers, since they have many values: 'x'" : $"'x' ({reason})");
        }

        Assert.Empty(OfColumn("x", Enumerable.Range(0, 600).Select(Kinds[kind]), new() { Categorical = ["x"] }).Data.LeftOut);
    }

    [Theory]
    [InlineData("x", "{0}_10", 100, 250)]
    [InlineData("x", "w{0}", 20, 20)]
    [InlineData("x", "w{0}", 1000, 5000)]
    [InlineData("x", "{0}00", 12, 30)]
    [InlineData("hour", "{0}", 24, 2400)]
    [InlineData("x", "{0}:00", 24, 100)]
    [InlineData("HttpStatus", "4{0}", 30, 300)]
    [InlineData("host_id", "{0}", 2000, 10_000)]
    [InlineData("x", "{0:00000}", 60, 600)]
    public void Real_categories_stay(string name, string format, int levels, int rows) =>
        Assert.Equal(levels, OfColumn(name, Enumerable.Range(0, rows).Select(i => string.Format(null, format, i % levels)))[name].Levels.Count);

    [Fact]
    public void A_name_tips_the_balance_for_numbers_that_could_be_either()
    {
        Assert.Empty(OfColumn("FreeBytes", Enumerable.Range(0, 600).Select(Kinds["epoch"])).Data.LeftOut);
        Assert.Equal("identifier", OfColumn("OrderNo", Enumerable.Range(0, 600).Select(Kinds["bytes"])).Data.LeftOut["OrderNo"]);
        Assert.Equal("timestamp", OfColumn("due_date", Enumerable.Range(0, 600).Select(i => 45_000 + (i % 90))).Data.LeftOut["due_date"]);
    }

    [Fact]
    public void The_limit_on_levels_is_exact()
    {
        var options = new ImportOptions { Categorical = ["x"] };
        Assert.Equal(TableLimits.Levels, OfColumn("x", Enumerable.Range(0, TableLimits.Levels), options)["x"].Levels.Count);
        Fails("TooManyLevels", "'x'", () => OfColumn("x", Enumerable.Range(0, TableLimits.Levels + 1), options));
        Fails("TooManyLevels", "'x'", () => OfColumn("x", Enumerable.Range(0, 2 * TableLimits.Levels), options));
    }

    [Theory]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(257)]
    public void Codes_are_right_where_they_outgrow_a_byte(int levels)
    {
        string[] cells = [.. Enumerable.Range(0, 4 * levels).Select(i => $"w{i % levels}"), ""];
        Assert.Equal(cells, OfColumn("x", cells, new() { Column = ["x"] }).Rows);
    }

    [Fact]
    public void A_long_column_of_few_levels_keeps_every_cell()
    {
        string[] cells = [.. Enumerable.Range(0, 100_003).Select(i => SeededRandom.Mix((ulong)i) % 7 is > 0 and var level ? $"w{level}" : "")];
        Assert.Equal(cells, OfColumn("x", cells, new() { Column = ["x"] }).Rows);
    }

    [Fact]
    public void Constant_empty_and_twin_columns_stay_with_a_warning()
    {
        TestImport import = Of("a,same,none,twin,near\nx,k,,1,1\ny,k,,2,2\nx,k,,1,2\ny,k,,,2\n");
        Assert.Equal(5, import.Names.Length);
        import.Remarked("'same' (constant), 'none' (empty)");
        import.Warned("'a' = 'twin'.");
    }

    [Fact]
    public void A_table_that_looks_tallied_is_pointed_out()
    {
        const string Tallied = "a,b,Freq\nx,u,10\nx,v,3\ny,u,7\ny,v,21\n";
        Of(Tallied).Warned("CountColumn");
        Assert.Empty(Of(Tallied + "x,u,3\n").Warnings);
    }

    [Fact]
    public void Columns_are_chosen_by_name_or_pattern()
    {
        const string Text = "ab,ac,b*,bc\n1,2,3,4\n5,6,7,8\n";
        Assert.Equal(["ab", "b*"], Of(Text, new() { Column = ["b*", "A*"], ExcludeColumn = ["AC"] }).Names);
        Assert.Equal([0, 1, 1, 1], Of(Text, new() { Continuous = ["*"], Categorical = ["ab"] }).Data.Columns.Select(column => column.Cuts.Count));
        Fails("UnknownColumn", "Did you mean 'ab'", () => Of(Text, new() { Column = ["abb"] }));
        Fails("ConflictingColumnOptions", "'ab'", () => Of(Text, new() { Continuous = ["ab"], Categorical = ["ab"] }));
        Fails("NoColumns", "ExcludeColumn", () => Of(Text, new() { ExcludeColumn = ["*"] }));
        Fails("NotNumeric", "'high'", () => OfColumn("x", ["low", "high", "1"], new() { Continuous = ["x"] }));
    }
}
