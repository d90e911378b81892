using System.Text;
using CausalDiscovery.Data;
using Sylvan.Data.Csv;

namespace CausalDiscovery.Tests;

public class TableFuzzTests
{
    private static readonly string[] Pieces =
    [
        ",", ",", ",", ";", "\t", "|", " ", "  ", "\n", "\n", "\n", "\r\n", "\r", "\"", "\"\"", "'", "#", "sep=", "#TYPE ", "--", "=", "a", "b", "A", "id", "NA", "?",
        "1", "2", "0", "007", "1.5", "1,234", ".", "-", "e9", "$", "%", "(", ")", "2024-01-31", "12:30", "é", "\u00A0", "\uFEFF", "\uFFFE", "\u001A", "１",
    ];

    private static readonly ImportOptions[] Options =
    [
        new(), new(), new(), new() { HasHeader = true }, new() { HasHeader = false }, new() { Header = ["a", "b"] }, new() { Header = ["a", "b", "c"], HasHeader = true },
        new() { SkipLines = 1 }, new() { Delimiter = ' ' }, new() { Delimiter = ',' }, new() { MissingAsLevel = true }, new() { CountColumn = "b" }, new() { Categorical = ["*"] },
        new() { Continuous = ["*"], Discretization = Discretization.Hartemink }, new() { Continuous = ["*"], Discretization = Discretization.EqualWidth, MissingValue = ["1"] },
    ];

    [Fact]
    public void Any_text_ends_in_sound_data_or_a_clear_error()
    {
        int read = 0;
        for (int seed = 0; seed < 6000; seed++)
        {
            var random = new SeededRandom(seed);
            List<string> text = seed % 2 == 0 ? [] : Table(random);
            for (int edits = text.Count == 0 ? random.Next(40) : random.Next(4); edits > 0; edits--)
            {
                text.Insert(random.Next(text.Count + 1), Pieces[random.Next(Pieces.Length)]);
            }

            read += Survives(Encoding.UTF8.GetBytes(string.Concat(text)), Options[random.Next(Options.Length)], seed) ? 1 : 0;
        }

        Assert.InRange(read, 1500, 5500);
    }

    [Fact]
    public void Damaged_bytes_end_in_sound_data_or_a_clear_error()
    {
        string text = string.Concat(Table(new SeededRandom(5)));
        byte[][] files = [SavedFormsTests.Gzip(Encoding.UTF8.GetBytes(text)), Encoding.Unicode.GetBytes("\uFEFF" + text), Encoding.UTF8.GetBytes(text), TestWorkbook.Of(("S", [["a", "b"], ["1", "x"]]))];
        int read = 0;
        for (int seed = 0; seed < 800; seed++)
        {
            var random = new SeededRandom(seed);
            byte[] bytes = [.. files[seed % files.Length]];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            read += Survives(seed % 5 == 0 ? bytes[..random.Next(bytes.Length)] : bytes, new(), seed) ? 1 : 0;
        }

        Assert.InRange(read, 100, 700);
    }

    [Fact]
    public void Well_formed_text_is_read_as_Sylvan_reads_it()
    {
        string[] letters = ["p", "q", "longer than sixteen bytes", ",", ";", "\"", "\n", " ", "é"];
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new SeededRandom(seed);
            int width = 2 + random.Next(6), rows = seed == 0 ? 9000 : 1 + random.Next(60);
            string Cell() => $"<{string.Concat(Enumerable.Range(0, random.Next(4)).Select(_ => letters[random.Next(letters.Length)]))}>";
            string Written(string cell) => cell.AsSpan().ContainsAny(',', '"', '\n') || random.Next(3) == 0 ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
            string Line(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, width).Select(cell)) + (seed % 2 == 0 ? "\n" : "\r\n");
            string text = Line(i => $"name{i}") + string.Concat(Enumerable.Range(0, rows).Select(_ => Line(_ => Written(Cell()))));

            using var peer = CsvDataReader.Create(new StringReader(text), new CsvDataReaderOptions { Delimiter = ',' });
            var expected = new List<string>();
            while (peer.Read())
            {
                expected.Add(string.Join('|', Enumerable.Range(0, width).Select(peer.GetString)));
            }

            Assert.Equal(expected, TestImport.Of(text, new() { Categorical = ["*"], CaseSensitive = true }).Rows);
        }
    }

    private static List<string> Table(SeededRandom random)
    {
        List<string> text = ["a", ",", "b", ",", "c", "\n"];
        for (int rows = 1 + random.Next(30); rows > 0; rows--)
        {
            text.AddRange([$"{random.Next(50)}", ",", $"{random.Next(3)}", ",", $"{random.Next(9)}.{random.Next(999)}", "\n"]);
        }

        return text;
    }

    private static bool Survives(byte[] bytes, ImportOptions options, int seed)
    {
        try
        {
            CategoricalData data = TestImport.Of(bytes, options).Data;
            foreach (CategoricalColumn column in data.Columns)
            {
                CategoricalColumn recounted = column.WithCodes(column.Codes, data.Weights);
                Assert.Equal(recounted.Levels.Distinct(), column.Levels);
                Assert.Equal((recounted.MissingCount, data.StoredRowCount), (column.MissingCount, column.Codes.Length));
                Assert.Single(data.Columns, other => other.Name == column.Name && other.Name.Length > 0);
            }

            return true;
        }
        catch (CausalDiscoveryException)
        {
            return false;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Seed {seed} gave: {Encoding.UTF8.GetString(bytes)}", error);
        }
    }
}
