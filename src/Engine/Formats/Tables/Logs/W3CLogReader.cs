using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>Reads a log in the W3C extended format. Each #Fields line names the cells of the lines below it, and a dash is missing.</summary>
internal sealed class W3CLogReader(TableFile file, RecordTable records, LayoutOptions options, RunContext context)
{
    private const string FieldsDirective = "#Fields";

    private readonly LogLines _lines = new(file, options.SkipLines, context);
    private string[] _fields = [];
    private int[] _columns = [];
    private long _fieldsLine;
    private long _firstChange;
    private bool _hasCommas;

    public void Read()
    {
        records.Begin(_lines.Source);
        foreach (string line in _lines.Read())
        {
            records.Place = _lines.Number;
            if (line.StartsWith(FieldsDirective, StringComparison.OrdinalIgnoreCase) && line.AsSpan(FieldsDirective.Length) is [':' or '\t', ..])
            {
                Declare(line[(FieldsDirective.Length + 1)..].Trim());
            }
            else if (line[0] != '#')
            {
                AddEntry(line);
            }
        }

        if (_firstChange > 0)
        {
            context.Warn($"The fields change at line {_firstChange}. They were matched by name, and are missing in the rows that lack them.");
        }
    }

    // Exchange separates both its fields and its cells by commas.
    private void Declare(string list)
    {
        _hasCommas = list.Contains(',');
        string[] fields = list.Split(_hasCommas ? [','] : [' ', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (_firstChange == 0 && _fieldsLine > 0 && !fields.ToHashSet().SetEquals(_fields))
        {
            _firstChange = _lines.Number;
        }

        _fields = fields;
        _fieldsLine = _lines.Number;
        _columns = records.Declare(fields, areAll: false);
    }

    private void AddEntry(string line)
    {
        // CloudFront names its fields with spaces between, and separates its cells by tabs.
        bool hasTabs = line.AsSpan().Count('\t') >= Math.Max(1, _fields.Length - 1);
        char separator = options.Delimiter ?? (_hasCommas ? ',' : hasTabs ? '\t' : ' ');
        string[] cells = LogLines.Split(line, separator);
        if (cells.Length != _fields.Length)
        {
            // IIS quotes nothing, so quotes that a client sent can seem to enclose several cells.
            int found = cells.Length;
            cells = LogLines.Split(line, separator, ignoreQuotes: true);
            if (cells.Length != _fields.Length)
            {
                throw _lines.Ragged(line, found, _fieldsLine, _fields.Length);
            }
        }

        if (cells.AsSpan().SequenceEqual(_fields))
        {
            return;
        }

        for (int i = 0; i < cells.Length; i++)
        {
            records.Set(_columns[i], cells[i] == "-" ? null : cells[i]);
        }

        records.EndRecord();
    }
}
