using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using CausalDiscovery.Data;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>Jobs and their results as bytes, for another process with the same version of the engine. They are never stored.</summary>
internal static class ReplicateBytes
{
    private const long MostCells = 2_000_000_000;
    private const int NoRank = -1;

    public static byte[] Of(ReplicateJob job, RunContext context) => Write(writer =>
    {
        CategoricalData table = job.Rows.Table;
        if (table.Columns.Sum(column => table.StoredRowCount * (column.IsLearnedAsNumber ? 1L + (table is TimeSeries ? sizeof(double) : sizeof(int)) : 1)) > MostCells)
        {
            throw new CausalDiscoveryException(
                "TableTooLargeToSend",
                FaultKind.LimitExceeded,
                $"The table's distinct rows have more than {MostCells:N0} cells, counting a number as five, or nine in a series, which is the most that a session is sent. {GraphRemedies.RunHere}, or some columns.");
        }

        Recipe recipe = job.Recipe;
        List<CausalKnowledge?> knowledge = [.. recipe.Stages.Select(stage => stage.Options.Knowledge).Append(recipe.Start?.Knowledge).Distinct()];
        writer.Write(JsonSerializer.Serialize(new Header(
            job.Options,
            table.StoredRowCount,
            [.. table.SortedColumns.Select(column => Column.Of(column, keepsNumbers: table is TimeSeries))],
            job.Rows.BlockOf,
            table is TimeSeries series ? new(series.Timeline.UnitOf, series.Timeline.StepOf, series.Interval) : null,
            knowledge,
            recipe.Start is null ? null : StageOf(recipe.Start.Stage, recipe.Start.Options),
            [.. recipe.Stages.Select(stage => StageOf(stage.Name, stage.Options))])));
        WriteEdges(writer, recipe.Start is null ? [] : TallyNumbers.Of(recipe.Start));
        writer.Write(MemoryMarshal.AsBytes(table.Weights.AsSpan()));
        var sorter = new Lazy<NumberSorter>(() => new(table.StoredRowCount));
        foreach (CategoricalColumn column in table.SortedColumns)
        {
            context.ThrowIfCancelled();
            writer.Write(column.Codes.Narrow is not null);
            writer.Write(BytesOf(column.Codes));
            if (column.IsLearnedAsNumber && table is TimeSeries)
            {
                writer.Write(MemoryMarshal.AsBytes(column.Numbers!.ToArray().AsSpan()));
            }
            else if (column.IsLearnedAsNumber)
            {
                WriteRanks(writer, column.Numbers!, sorter.Value);
            }
        }

        SentStage StageOf(GraphStage stage, DiscoveryOptions options) => new(stage, options with { Knowledge = null }, knowledge.IndexOf(options.Knowledge));
    });

    public static ReplicateJob ReadJob(byte[] bytes)
    {
        using BinaryReader reader = Reader(bytes);
        Header header = JsonSerializer.Deserialize<Header>(reader.ReadString())!;
        List<Edge> startEdges = ReadEdges(reader);
        int[]? weights = header.BlockOf is null ? new int[header.Rows] : null;
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(weights.AsSpan()));
        CategoricalColumn[] columns = [.. header.Columns.Select(ReadColumn)];
        CategoricalData table = header.Times is { } times ? new TimeSeries(columns, new(times.UnitOf, times.StepOf), times.Interval) : new CategoricalData(columns, weights);
        CausalGraph? start = header.Start is { } first ? Recipe.StartOf(table.Variables, startEdges, first.Name, OptionsOf(first), table) : null;
        var recipe = new Recipe(start, [.. header.Stages.Select(stage => Stage.Of(stage.Name, OptionsOf(stage)))]);
        return new(new(table, header.BlockOf), recipe, header.Options);

        DiscoveryOptions OptionsOf(SentStage stage) => stage.Options with { Knowledge = header.Knowledge[stage.Knowledge] };

        // The table's values stay at home. Only their order matters: numbers are learned from by rank, and names seed the filling of blanks.
        // A series is fitted in its own numbers, so those are sent.
        CategoricalColumn ReadColumn(Column column)
        {
            ColumnCodes codes = reader.ReadBoolean() ? new(new byte[header.Rows]) : new(new ushort[header.Rows]);
            reader.BaseStream.ReadExactly(BytesOf(codes));
            var levels = new string[column.LevelsByName.Length];
            for (int rank = 0; rank < levels.Length; rank++)
            {
                levels[column.LevelsByName[rank]] = FormattableString.Invariant($"{rank:00000}");
            }

            return CategoricalColumn.FromCodes(column.Name, levels, codes, weights) with
            {
                Numbers = !column.IsNumber ? null : header.Times is null ? ReadRanks(reader, header.Rows) : ReadNumbers(reader, header.Rows),
                HasWordLevels = column.HasWordLevels,
                LevelNumbers = column.LevelNumbers,
            };
        }
    }

    /// <summary>Runs the replicates and gives their results.</summary>
    public static byte[] Run(ReplicateJob job, int[] replicates, RunContext context) => Write(writer =>
    {
        writer.Write(replicates.Length);
        job.Run(replicates, Report, context);

        void Report(int replicate, List<Edge> edges)
        {
            lock (writer)
            {
                writer.Write(replicate);
                WriteEdges(writer, edges);
            }
        }
    });

    public static void AddResults(byte[] bytes, EdgeTally tally)
    {
        using BinaryReader reader = Reader(bytes);
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            tally.Add(reader.ReadInt32(), ReadEdges(reader));
        }
    }

    private static void WriteRanks(BinaryWriter writer, ColumnNumbers numbers, NumberSorter sorter)
    {
        var ranks = new int[numbers.Length];
        Array.Fill(ranks, NoRank);
        foreach (ulong entry in sorter.Sort(numbers))
        {
            ranks[NumberSorter.RowOf(entry)] = NumberSorter.RankOf(entry);
        }

        writer.Write(MemoryMarshal.AsBytes(ranks.AsSpan()));
    }

    private static ColumnNumbers ReadRanks(BinaryReader reader, int rows)
    {
        var ranks = new int[rows];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(ranks.AsSpan()));
        return ColumnNumbers.Of(Array.ConvertAll(ranks, rank => rank == NoRank ? double.NaN : rank));
    }

    private static ColumnNumbers ReadNumbers(BinaryReader reader, int rows)
    {
        var numbers = new double[rows];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return ColumnNumbers.Of(numbers);
    }

    private static Span<byte> BytesOf(ColumnCodes codes) => codes.Narrow ?? MemoryMarshal.AsBytes(codes.Wide.AsSpan());

    private static byte[] Write(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new BinaryWriter(new BrotliStream(stream, CompressionLevel.Fastest)))
        {
            write(writer);
        }

        return stream.ToArray();
    }

    private static BinaryReader Reader(byte[] bytes) => new(new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress));

    private static void WriteEdges(BinaryWriter writer, List<Edge> edges)
    {
        writer.Write(edges.Count);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(edges)));
    }

    private static List<Edge> ReadEdges(BinaryReader reader)
    {
        var edges = new Edge[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(edges.AsSpan()));
        return [.. edges];
    }

    private sealed record Column(string Name, int[] LevelsByName, bool IsNumber, bool HasWordLevels, double[]? LevelNumbers)
    {
        public static Column Of(CategoricalColumn column, bool keepsNumbers) => new(
            column.Name,
            column.LevelsByName(),
            column.IsLearnedAsNumber,
            column.HasWordLevels,
            column.LevelNumbers?.Select((number, level) => keepsNumbers ? number : level).ToArray());
    }

    // Stages mostly share their knowledge, which may be large, so each holds its position in a list.
    private sealed record SentStage(GraphStage Name, DiscoveryOptions Options, int Knowledge);

    private sealed record SentTimes(int[] UnitOf, long[] StepOf, TimeSpan? Interval);

    private sealed record Header(
        StabilityOptions Options, int Rows, Column[] Columns, int[]? BlockOf, SentTimes? Times, List<CausalKnowledge?> Knowledge, SentStage? Start, SentStage[] Stages);
}
