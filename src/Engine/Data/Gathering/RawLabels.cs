using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>A column that only names things, such as a log's hosts, while it is read. It may have far more values than a variable.</summary>
internal sealed unsafe class RawLabels(CellDecoder decode) : IDisposable
{
    /// <summary>The text of all the distinct values. A column past this is free text.</summary>
    public const long MostBytes = 256_000_000;

    // Codes of one or two characters may differ by case alone.
    private const int LongestCode = 2;

    private readonly NativeList _codes = new(sizeof(int));
    private SpellingTable _spellings = new();
    private string? _examplePastLimit;

    public long Size => _codes.Size + _spellings.TotalBytes;

    /// <inheritdoc cref="RawColumn.Add(byte*, int*, int*, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte* text, int* bounds, int* rows, int count)
    {
        if (_examplePastLimit is not null)
        {
            return;
        }

        _codes.Extend(count);
        Span<int> codes = _codes.Ints[^count..];
        for (int r = 0; r < count; r++)
        {
            int start = bounds[rows[r]] + 1;
            int length = bounds[rows[r] + 1] - start;
            int code = _spellings.Find(text + start, length);
            codes[r] = code >= 0 ? code : _spellings.Add(text + start, length);
        }

        if (_spellings.TotalBytes > MostBytes)
        {
            string example = decode(_spellings[0]);
            Dispose();
            _examplePastLimit = example;
        }
    }

    /// <summary>Values that differ in case alone become one, under the spelling that sorts first. It frees what was read.</summary>
    public LabelColumn ToColumn(string name, ColumnOptions options)
    {
        if (_examplePastLimit is not null)
        {
            throw EventFaults.FreeText(name, _examplePastLimit);
        }

        var markers = new MissingMarkers(options);
        string[] texts = [.. Enumerable.Range(0, _spellings.Count).Select(code => decode(_spellings[code]))];
        bool keepsCase = options.CaseSensitive ?? Array.TrueForAll(texts, text => text.Length <= LongestCode);
        var levelOfText = new Dictionary<string, int>(keepsCase ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        List<string> levels = [];
        foreach (string text in texts.Where(text => !markers.Contains(text)).Order(StringComparer.Ordinal))
        {
            if (levelOfText.TryAdd(text, levels.Count))
            {
                levels.Add(text);
            }
        }

        int[] levelOfCode = Array.ConvertAll(texts, text => markers.Contains(text) ? LabelColumn.Missing : levelOfText[text]);
        int[] codes = _codes.Ints.ToArray();
        foreach (ref int code in codes.AsSpan())
        {
            code = levelOfCode[code];
        }

        Dispose();
        return new(name, [.. levels], codes);
    }

    public void Dispose()
    {
        _codes.Dispose();
        _spellings = new();
    }
}
