using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Streams JSON records into a table: objects one after another, lists of objects, or one object around such a list.</summary>
internal sealed class JsonTableReader(TableFile file, RecordTable records, RunContext context)
{
    private readonly JsonValues _values = new(file.Content, file.Path);
    private readonly TableSource _source = new($"'{file.Path}'", "Line");
    private readonly LegacyText _legacy = new();

    public void Read(int skipLines)
    {
        records.Begin(_source);
        _values.SkipLines(skipLines);
        try
        {
            if (_values.PeekByte() == '{' && FindEnvelope() is { } envelope)
            {
                ReadEnvelope(envelope);
            }
            else
            {
                ReadSequence();
            }
        }
        catch (JsonException error)
        {
            throw Invalid(error);
        }

        _legacy.Tell(context);
    }

    private void ReadSequence()
    {
        for (int next = _values.PeekByte(); next != JsonValues.End; next = _values.PeekByte())
        {
            if (next == '[')
            {
                ReadList();
            }
            else
            {
                ReadRecord();
                SkipComma();
            }
        }
    }

    private void ReadList()
    {
        _values.Skip(1);
        while (_values.PeekByte() != ']')
        {
            ReadRecord();
            SkipComma();
        }

        _values.Skip(1);
    }

    private void SkipComma() => _values.Skip(_values.PeekByte() == ',' ? 1 : 0);

    private void ReadRecord()
    {
        int next = _values.PeekByte();
        if (next != '{')
        {
            throw next == JsonValues.End ? CutShort() : NotARecord();
        }

        ReadOnlySpan<byte> json = _values.PeekValue(open: 0, out bool isClosed);
        if (!isClosed)
        {
            // A bracket or quote that is missing shows as a fault further on, and the parser finds where.
            var reader = new Utf8JsonReader(json, isFinalBlock: false, new JsonReaderState(JsonRecord.Options));
            reader.Read();
            reader.TrySkip();
            throw json.Length < TableLimits.RowBytes ? CutShort() : TooLong();
        }

        records.Place = _values.Line;
        JsonRecord.Add(records, Utf8.IsValid(json) ? json : Encoding.UTF8.GetBytes(_legacy.Decode(json)));
        _values.Skip(json.Length);
        context.Progress("Reading the rows", file.ShareRead());
    }

    // Null if the first object is itself a record.
    private JsonEnvelope? FindEnvelope()
    {
        int length = _values.PeekValue(open: 0, out bool isClosed).Length;
        if (isClosed && !_values.EndsAfter(length))
        {
            return null;
        }

        ReadOnlySpan<byte> json = _values.PeekValue(open: 0, out _);
        if (JsonEnvelope.IsGraph(json))
        {
            throw TableFaults.Data("NotATable", $"'{file.Path}' holds a graph, not a table. Read it with {GraphFileRemedies.ReadGraph}.");
        }

        JsonEnvelope? envelope = JsonEnvelope.Find(json);
        if (envelope is null && isClosed && Utf8.IsValid(json) && JsonEnvelope.HoldsColumns(json))
        {
            throw TableFaults.Data("NotATable", $"'{file.Path}' holds one JSON object with lists or objects of values in it. "
                + $"Save it as a list with an object for each row, which pandas calls orient='records'.");
        }

        return envelope;
    }

    private void ReadEnvelope(JsonEnvelope envelope)
    {
        _values.Skip(envelope.Start);
        ReadList();
        int rest = _values.PeekValue(envelope.Depth, out bool isClosed).Length;
        if (!isClosed || !_values.EndsAfter(rest))
        {
            // If more follows, the object was one record of many after all.
            throw isClosed || rest >= TableLimits.RowBytes ? TooLong() : CutShort();
        }

        context.Warn($"The file is one JSON object. The rows were taken from its list {TableFaults.Show(envelope.Name)}, and the rest was passed over.");
    }

    private CausalDiscoveryException Invalid(JsonException error)
    {
        // The parser counts from the start of the record, so its own place is cut off.
        string reason = error.Message.Split(" LineNumber:")[0];
        long line = _values.Line + (error.LineNumber ?? 0);
        string record = line == _values.Line ? "" : FormattableString.Invariant($", in the record that starts on line {_values.Line}");
        return TableFaults.Data("InvalidJson", $"{_source.At(line)} is not valid JSON{record}. {reason} Mend or remove the record.", error);
    }

    private CausalDiscoveryException NotARecord()
    {
        ReadOnlySpan<byte> ahead = _values.PeekValue(open: 0, out _);
        string start = UnmarkedText.Decode(ahead[..Math.Min(ahead.Length, TextFile.Probe)]).Split('\n')[0].TrimEnd();
        return TableFaults.Data("InvalidJson", $"{_source.At(_values.Line)} has {TableFaults.Show(start)} where a JSON object should start. "
            + $"Give an object with named values for each row, and remove any other text, or pass over lines at the top with {ImportSettings.SkipLines}.");
    }

    private CausalDiscoveryException CutShort() =>
        TableFaults.Data("InvalidJson", $"{_source.At(_values.Line)} is cut short: the file ends inside an object or a list. "
            + $"Copy the file again, or mend its end.");

    private CausalDiscoveryException TooLong() =>
        TableFaults.Limit("RowTooLong", $"{_source.At(_values.Line)} has a record longer than the limit of {TableLimits.RowBytes:N0} bytes. "
            + $"Check that the file has an object for each row.");
}
