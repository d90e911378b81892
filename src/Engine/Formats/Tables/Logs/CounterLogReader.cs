using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads the CSV and TSV of Performance Monitor, relog and typeperf: a time, then a column for each counter.</summary>
internal sealed class CounterLogReader(TableFile file, RecordTable records, ImportOptions options, RunContext context)
{
    private const string TimeName = "Time";
    private const string MachinePrefix = @"\\";

    // What typeperf prints for a counter that it could not read. A true value has decimals.
    private const string Unreadable = "-1";

    private readonly LogLines _lines = new(file, options.SkipLines, context);
    private int[] _columns = [];
    private string? _description;
    private char _separator;
    private long _headerLine;

    public void Read()
    {
        records.Begin(_lines.Source);
        foreach (string line in _lines.Read())
        {
            records.Place = _lines.Number;
            if (line.AsSpan().TrimStart('"').StartsWith("(PDH-", StringComparison.Ordinal))
            {
                Declare(line);
            }
            else if (line.AsSpan().ContainsAnyInRange('0', '9'))
            {
                AddSample(line);
            }
            else
            {
                // A sample has a time. This is an empty row, or a message such as "Exiting, please wait...".
                context.Verbose($"Passed over line {_lines.Number}: {TableFaults.Show(line)}.");
            }
        }
    }

    // The month comes first in every culture.
    private static string TimeOf(string cell) =>
        DateTime.TryParseExact(cell, "MM/dd/yyyy HH:mm:ss.FFF", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime time)
            ? time.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture)
            : cell;

    private static string? MachineOf(string counter)
    {
        int end = counter.StartsWith(MachinePrefix, StringComparison.Ordinal) ? counter.IndexOf('\\', MachinePrefix.Length) : -1;
        return end < 0 ? null : counter[..(end + 1)];
    }

    private void Declare(string line)
    {
        int first = line.AsSpan().IndexOfAny(',', '\t', ';');
        int afterQuote = line.IndexOf('"', 1) + 1;
        int at = line[0] == '"' && afterQuote > 0 && afterQuote < line.Length ? afterQuote : first;
        _separator = options.Delimiter ?? (at < 0 ? ',' : line[at]);
        _headerLine = _lines.Number;
        List<string> counters = [.. LogLines.Split(line, _separator).Skip(1).Select(CellText.Clean)];

        // A data collector set adds its description as a last heading, with nothing under it.
        _description = counters is [['\\', ..], .., not ['\\', ..]] ? counters[^1] : null;
        counters = _description is null ? counters : counters[..^1];
        _columns = records.Declare([TimeName, .. Numbered(WithoutMachine(counters))], areAll: false);
    }

    // Short names are easier to read, and let the logs of several machines be combined.
    private List<string> WithoutMachine(List<string> counters)
    {
        string?[] machines = [.. counters.Select(MachineOf).Distinct(StringComparer.OrdinalIgnoreCase)];
        bool isNamedByUser = NamedColumns.In(options).Any(name => name.StartsWith(MachinePrefix, StringComparison.Ordinal));
        return machines is [{ } machine] && !isNamedByUser ? counters.ConvertAll(counter => counter[machine.Length..]) : counters;
    }

    // Processes of one name can share a counter's path.
    private static IEnumerable<string> Numbered(List<string> counters)
    {
        var earlier = new Dictionary<string, int>();
        foreach (string counter in counters)
        {
            int count = earlier.GetValueOrDefault(counter);
            earlier[counter] = count + 1;
            yield return count == 0 || counter.Length == 0 ? counter : FormattableString.Invariant($"{counter}#{count}");
        }
    }

    private void AddSample(string line)
    {
        string[] cells = LogLines.Split(line, _separator);
        bool reachesDescription = _description is not null && cells.Length == _columns.Length + 1;
        if (cells.Length != _columns.Length && !reachesDescription)
        {
            throw _lines.Ragged(line, cells.Length, _headerLine, _columns.Length);
        }

        records.Set(_columns[0], TimeOf(cells[0]));
        for (int i = 1; i < _columns.Length; i++)
        {
            records.Set(_columns[i], cells[i] == Unreadable ? null : cells[i]);
        }

        if (reachesDescription && !string.IsNullOrWhiteSpace(cells[^1]))
        {
            records.Set(records.ColumnOf(_description!), cells[^1]);
        }

        records.EndRecord();
    }
}
