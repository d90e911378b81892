using System.Globalization;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Reads Tetrad's graph text. It does not check that the marks make a legal graph.</summary>
internal sealed class TetradReader(GraphSource source)
{
    private const string NodesHeading = "Graph Nodes:", EdgesHeading = "Graph Edges:";
    private const char ArabicDecimalMark = '\u066B';

    private readonly HashSet<string> _variables = [];
    private readonly List<string> _bracketed = [];
    private readonly List<CausalEdge> _edges = [];

    public static CausalGraph Read(GraphSource source) => new TetradReader(source).ReadSections();

    private static bool IsNumber(string word) => word is [_, .., '.'] && !word.AsSpan(..^1).ContainsAnyExceptInRange('0', '9');

    private static bool IsSymbol(string word) => word == "..." || EdgeSymbol.TryParse(word, out _, out _);

    private static bool IsAnnotation(string word) => word is "dd" or "pd" or "nl" or "pl" or ['[', ..];

    // Tetrad's other sections have headings such as "Graph Attributes:" and "Ambiguous triples (...):".
    private static bool IsHeading(string line) =>
        line is NodesHeading or EdgesHeading || (line.EndsWith(':') && line.Split(' ') is [var first, _, ..] words && !IsNumber(first) && !words.Any(IsSymbol));

    private CausalGraph ReadSections()
    {
        string[] lines = source.Text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        if (!lines.Contains(NodesHeading) || !lines.Contains(EdgesHeading))
        {
            throw source.Fault(
                $"Tetrad text has the lines '{NodesHeading}' and '{EdgesHeading}'. "
                + $"If it is another format, name it with {GraphFileRemedies.Format}; for a table of data, use {GraphFileRemedies.ReadTable}.");
        }

        if (lines.Count(line => line == NodesHeading) > 1)
        {
            throw source.Fault("a second graph starts here. Keep one graph in a file.", Array.LastIndexOf(lines, NodesHeading) + 1);
        }

        string section = "";
        GraphStage? stage = null;
        for (int i = 0; i < lines.Length; i++)
        {
            source.Context.ThrowIfCancelled();
            if (IsHeading(lines[i]))
            {
                section = lines[i];
            }
            else if (section == NodesHeading)
            {
                Array.ForEach(lines[i].Split([';', ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), Declare);
            }
            else if (section == EdgesHeading && lines[i].Length > 0)
            {
                ReadEdge(lines[i], i + 1);
            }
            else if (lines[i] == TetradWriter.PagAttribute)
            {
                stage = GraphStage.Pag;
            }
        }

        if (_bracketed.Count > 0)
        {
            source.Context.Warn(
                $"In {source.Name}, brackets mark {Names.List(_bracketed)} as latent or selected on. "
                + $"They are read as ordinary variables; {GraphRemedies.HideVariables} hides them.");
        }

        _variables.UnionWith(_edges.SelectMany(edge => new[] { edge.From, edge.To }));
        bool hasLags = LaggedCopies.AreAmong(_variables) && !lines.Contains(TetradWriter.NoLagsAttribute);
        return hasLags ? WithLags(lines, stage) : source.Build(_variables, _edges, stage);
    }

    // Edges among earlier copies repeat those that end in the present.
    private CausalGraph WithLags(string[] lines, GraphStage? stage)
    {
        string? stated = Array.Find(lines, line => line.StartsWith(TetradWriter.IntervalAttribute, StringComparison.Ordinal));
        bool isStated = TimeSpan.TryParseExact(stated?[TetradWriter.IntervalAttribute.Length..], "c", CultureInfo.InvariantCulture, out TimeSpan interval);
        bool fitsEveryLag = _variables.All(name => StoredEdge.IsDelay(interval.TotalSeconds * LagNames.Split(name).Lag));
        IEnumerable<CausalEdge?> folded = _edges.Select(edge => Unrolling.Fold(edge, name => LagNames.Split(name), isStated && fitsEveryLag ? interval : null));
        return source.Build(_variables.Where(name => LagNames.Split(name).Lag == 0), folded.OfType<CausalEdge>(), stage);
    }

    private void Declare(string name)
    {
        if (name is ['(', _, .., ')'] or ['[', _, .., ']'])
        {
            name = name[1..^1];
            _bracketed.Add(name);
        }

        _variables.Add(name);
    }

    private void ReadEdge(string line, int number)
    {
        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        words = words.Length > 3 && IsNumber(words[0]) ? words[1..] : words;
        int at = Array.FindIndex(words, 1, IsSymbol);
        int end = at < 0 || at == words.Length - 1 ? -1 : Array.FindIndex(words, at + 2, IsAnnotation) is >= 0 and int found ? found : words.Length;
        if (end < 0 || Name(words[..at]) is not { } from || Name(words[(at + 1)..end]) is not { } to)
        {
            throw source.Fault($"'{line}' is not an edge. Write it as '1. A --> B', with -->, <->, o->, o-o or --- between the names.", number);
        }

        if (EdgeSymbol.TryParse(words[at], out EdgeMark left, out EdgeMark right))
        {
            _edges.Add(WithShares(new(from, left, right, to), words[end..]));
        }
    }

    // Tetrad allows no spaces in a name, but one that the nodes' line declares is not ambiguous.
    private string? Name(string[] words) => string.Join(' ', words) is var name && (words.Length == 1 || _variables.Contains(name)) ? name : null;

    // Tetrad writes numbers as its machine's culture does: with a decimal comma, or with other digits.
    private static double? Share(string text)
    {
        string number = string.Concat(text.TrimStart().TakeWhile(character => character != ' ').Select(Plain));
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double share) && share is >= 0 and <= 1 ? share : null;

        static char Plain(char character) => character switch
        {
            ',' or ArabicDecimalMark => '.',
            _ when char.IsDigit(character) => (char)('0' + (int)char.GetNumericValue(character)),
            _ => character,
        };
    }

    // Such as "[A o-> B]:0.9000;[no edge]:0.1000;[edge]:0.9000".
    private static CausalEdge WithShares(CausalEdge edge, string[] annotations)
    {
        var shares = new Dictionary<string, double>();
        foreach (string part in string.Join(' ', annotations.SkipWhile(word => word[0] != '[')).Split(';', StringSplitOptions.TrimEntries))
        {
            int close = part.LastIndexOf("]:", StringComparison.Ordinal);
            if (close < 1 || Share(part[(close + 2)..]) is not { } share)
            {
                continue;
            }

            string[] words = part[1..close].Split(' ');
            edge = words switch
            {
                ["edge"] => edge with { Stability = share },
                ["no", "edge"] => edge with { Stability = edge.Stability ?? Math.Round(1 - share, 10) },
                _ => edge,
            };
            if (words is [var first, var symbol, _, ..] && EdgeSymbol.TryParse(symbol, out _, out _))
            {
                string type = first == edge.From ? symbol : EdgeSymbol.Mirror(symbol);
                shares[type] = shares.GetValueOrDefault(type) + share;
            }
        }

        return shares.Count == 0 ? edge : edge with { TypeShares = shares, Stability = edge.Stability ?? Math.Min(1, shares.Values.Sum()) };
    }
}
