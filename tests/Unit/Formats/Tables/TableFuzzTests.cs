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
        "Total", "\nTotal,,9\n", "Source: x", "\n(3 rows)\n", "#N/A", "-999", " ms", "KB", "h", "PT", ":", "00:12:33", "1.02:", "01/02/2024", " PM", "\na,b,c\n", "\n---+---\n", "\n-- --\n", "│",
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
    public void Any_drawn_or_stacked_table_ends_in_sound_data_or_a_clear_error()
    {
        string[] tables =
        [
            " one | two\n-----+-----\n x   | 1\n y   | 2\n(2 rows)\n",
            "+---+---+\n| a | b |\n+---+---+\n| x | 1 |\n| y | 2 |\n+---+---+\n",
            "one  two b\n---  --- -\nx y    1 2\nz     22 3\n",
            ",web,,db\nsite,cpu,mem,cpu\nx,1,2,3\ny,2,3,4\nx,3,4,5\nTotal,6,9,12\n",
            "k,web,web\nm,cpu,mem\nb,,\n1,2 ms,0:03:04\n2,3 s,0:04:05\n3,4 ms,1:05:06\n",
        ];
        int read = 0;
        for (int seed = 0; seed < 3000; seed++)
        {
            var random = new SeededRandom(seed);
            string text = tables[seed % tables.Length];
            for (int edits = 1 + random.Next(3); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(4), text.Length - at)).Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            read += Survives(Encoding.UTF8.GetBytes(text), Options[random.Next(Options.Length)], seed) ? 1 : 0;
        }

        Assert.InRange(read, 500, 2800);
    }

    [Fact]
    public void Any_cell_is_a_finite_quantity_or_a_real_time_or_neither()
    {
        string[] pieces = ["1", "12", "00", "59", "2024", "9999", ":", ":", "-", "/", ".", ",", " ", "T", "Z", "+", "P", "h", "m", "s", "d", "days", "PM", "Jan", "KB", "e9"];
        int quantities = 0;
        int times = 0;
        var random = new SeededRandom(1);
        for (int i = 0; i < 100_000; i++)
        {
            string cell = string.Concat(Enumerable.Range(0, 1 + random.Next(9)).Select(_ => pieces[random.Next(pieces.Length)]));
            if (QuantityText.TryParse(cell, out Quantity quantity))
            {
                quantities++;
                Assert.True(double.IsFinite(quantity.Number), cell);
            }

            if (TimeText.TryParse(cell, out CellTime time))
            {
                times++;
                Assert.InRange(Math.Max(time.DayFirst, time.MonthFirst), 0, DateTime.MaxValue.Ticks);
            }
        }

        Assert.True(quantities > 100 && times > 10);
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
