using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

/// <summary>The edge list and the matrices.</summary>
public class TableFormatTests
{
    [Theory]
    [InlineData("sep=;\nFrom;To;Type\nA;B;o->", GraphFormat.Csv)]
    [InlineData("\"SEP=|\"\r\nFrom|To|Type\r\nA|B|o->", GraphFormat.Csv)]
    [InlineData("sep=,,,\nFrom,To,Type\nA,B,o->", GraphFormat.Csv)]
    [InlineData("sep=\t\nA\tB\n0\t2\n1\t0", GraphFormat.Pcalg)]
    [InlineData("sep=x,From,To,Type\n1,A,B,o->", GraphFormat.Csv)]
    public void A_first_line_may_name_the_delimiter(string text, GraphFormat format) => Assert.Equal(["A o-> B"], GraphFile.Parse(text, format).Text());

    [Fact]
    public void That_line_is_counted() => GraphFiles.Refused("sep=;\nFrom;To;Type\nA;B;=>", GraphFormat.Csv, "line 3");

    [Theory]
    [InlineData(GraphFormat.Pcalg, "0,2,0,1 1,0,2,0 0,2,0,2 1,0,3,0")]
    [InlineData(GraphFormat.CausalLearn, "0,2,0,2 1,0,1,0 0,1,0,-1 2,0,1,0")]
    [InlineData(GraphFormat.Miic, "0,2,0,1 -2,0,6,0 0,6,0,2 1,0,-2,0")]
    public void Each_matrix_has_its_tools_codes(GraphFormat format, string rows)
    {
        (string text, List<string> warnings) = GraphFiles.Fixture.Written(format);
        Assert.Equal("\"\",\"A\",\"B\",\"C\",\"D\"\n" + string.Concat(rows.Split(' ').Zip("ABCD", (row, name) => $"\"{name}\",{row}\n")), text);
        Assert.Equal(format == GraphFormat.Miic, warnings.Exists(warning => warning.Contains("changed 2 of the edges", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("A,B,C\n0,2,0\n1,0,2\n0,2,0")]
    [InlineData("\"A\" \"B\" \"C\"\n\"A\" 0 2 0\n\"B\" 1 0 2\n\"C\" 0 2 0\n")]
    [InlineData("   A B C\nA  0 2 0\nB  1 0 2\nC  0 2 0")]
    [InlineData("\tA\tB\tC\nC\t0\t2\t0\nA\t0\t2\t0\nB\t1\t0\t2")]
    [InlineData(",A,B,C\n0,0.0,2.0,0.0\n1,1.0,0.0,2.0\n2,0.0,2.0,0.0")]
    [InlineData("A;0;2;0\nB;1;0;2\nC;0;2;0\n;;;\n")]
    public void A_matrix_is_read_as_r_pandas_and_tetrad_lay_it_out(string text) => Assert.Equal(["A o-> B", "B <-> C"], GraphFile.Parse(text, GraphFormat.Pcalg).Text());

    [Fact]
    public void A_matrix_without_names_gets_causal_learns() =>
        Assert.Equal(["X1 --> X2"], GraphFile.Parse("0.000e+00 -1.000e+00\n1.000e+00 0.000e+00\n", GraphFormat.CausalLearn).Text());

    [Theory]
    [InlineData("A,B\n0,-1\n1,0", "line 2: the cells of 'A' and 'B', -1 and 1, make no edge in pcalg's")]
    [InlineData("A,B\n0,1\n0,0", "make no edge")]
    [InlineData("A,B\n0,NA\n1,0", "'NA' in the column 'B'")]
    [InlineData("A,B\n0,1\n1", "line 3: the row has 1 cells")]
    [InlineData("A,B,C\n0,1,0\n1,0,0", "has no row")]
    [InlineData("A,A\n0,1\n1,0", "twice")]
    [InlineData("A,B\n0,1\n1,0\n0,0", "no square matrix")]
    [InlineData("", "names no variable")]
    public void A_faulty_matrix_is_refused(string text, string part) => GraphFiles.Refused(text, GraphFormat.Pcalg, part);

    [Fact]
    public void A_matrixs_dialect_is_never_guessed() => GraphFiles.Refused(GraphFile.ToText(GraphFiles.Fixture, GraphFormat.Pcalg), GraphFormat.Csv, "the format argument Pcalg", "NotAnEdgeList");

    [Fact]
    public void An_edge_list_may_give_types_in_any_column_order() =>
        Assert.Equal(["A o-> B", "C --> B"], GraphFile.Parse("to; type; from; Strength\nB; o->; A; 0,5\nC; <--; B;\n", GraphFormat.Csv).Text());

    [Theory]
    [InlineData("From,To,Type\nA,B,->", "line 2: '->' is no type")]
    [InlineData("From,To,Type\nA,,-->", "a name is missing")]
    [InlineData("From,To,Type\nA,B", "is no mark")]
    [InlineData("From,To,Type\nA,x,y,-->", "more cells")]
    [InlineData("From,To,Type\n\"A,B,-->", "never closed")]
    [InlineData("From,To,Type,FromMark,ToMark\nA,B,-->,Circle,Arrow", "disagree")]
    public void A_faulty_edge_list_is_refused(string text, string part) => GraphFiles.Refused(text, GraphFormat.Csv, part);

    [Theory]
    [InlineData(GraphFormat.Csv)]
    [InlineData(GraphFormat.Pcalg)]
    public void No_cell_is_a_formula_or_a_date_to_a_spreadsheet(GraphFormat format)
    {
        (string text, List<string> warnings) = GraphFiles.RandomPag(new(1), GraphFiles.AwkwardNames, density: 0.15).Written(format);
        Assert.Equal('\uFEFF', text[0]);
        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(text[1..])) { Delimiters = [","] };
        var cells = new List<string>();
        while (parser.ReadFields() is { } row)
        {
            cells.AddRange(row);
        }

        Assert.DoesNotContain(cells, cell => cell is ['=' or '+' or '-' or '@', ..] or "007" or "1-2");
        Assert.Superset(new HashSet<string> { "'=1+1", "'007", "12", "q\"r", "a,b", "温度" }, cells.ToHashSet());
        Assert.Contains("'=1+1'", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
