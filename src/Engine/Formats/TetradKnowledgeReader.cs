using System.Globalization;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>Reads the sections of Tetrad's knowledge text. Its bans concern one edge in one direction, never a chain.</summary>
/// <param name="source">Names the text in messages.</param>
internal sealed class TetradKnowledgeReader(string source)
{
    private const string Tiers = "addtemporal", Forbid = "forbiddirect", Require = "requiredirect", ForbidGroup = "forbiddengroup", RequireGroup = "requiredgroup";
    private static readonly string[] Sections = [Tiers, Forbid, Require, ForbidGroup, RequireGroup];

    private readonly SortedDictionary<int, Tier> _tiers = [];
    private readonly List<VariablePair> _required = [];

    // Each ban with its place in the file, since a later requirement lifts it.
    private readonly Dictionary<VariablePair, int> _banned = [];
    private string? _section;
    private (List<string> Names, int Line)? _groupCauses;
    private int _line, _bans;

    public CausalKnowledge Read(string text)
    {
        bool headed = false;
        foreach (ReadOnlySpan<char> raw in text.AsSpan().EnumerateLines())
        {
            _line++;
            string line = raw.Trim().ToString();
            if (line.Equals("/knowledge", StringComparison.OrdinalIgnoreCase))
            {
                headed = true;
            }
            else if (Array.Find(Sections, section => section.Equals(line, StringComparison.OrdinalIgnoreCase)) is { } section)
            {
                EndSection();
                _section = section;
            }
            else if (line.Length > 0 && !line.StartsWith("//", StringComparison.Ordinal))
            {
                ReadLine(Words(line));
            }
        }

        EndSection();
        return headed || _section is not null ? Result() : throw Fault(1, $"the file states nothing. Start a section with {string.Join(", ", Sections)}.");
    }

    private static IEnumerable<VariablePair> Pairs(IEnumerable<string> causes, IEnumerable<string> effects) =>
        causes.SelectMany(cause => effects.Select(effect => new VariablePair(cause, effect)));

    // A pattern is paired with itself too, since it may match several variables.
    private static IEnumerable<VariablePair> PairsWithin(Tier tier) =>
        tier.Names.SelectMany((name, i) => Pairs([name], tier.Names.Skip(name.AsSpan().ContainsAny('*', '?') ? i : i + 1)));

    private void ReadLine(List<string> words)
    {
        switch (_section)
        {
            case Tiers:
                ReadTier(words);
                break;
            case Forbid or Require:
                Add(words is [string cause, string effect]
                    ? [new(cause, effect)]
                    : throw Fault(_line, $"a line under {_section} takes two names, the cause first, but has {Names.List(words)}. Put a name with spaces in double quotes."));
                break;
            case ForbidGroup or RequireGroup when _groupCauses is { } causes:
                Add(Pairs(causes.Names, words).Where(pair => pair.From != pair.To || pair.From.Contains('*', StringComparison.Ordinal)));
                _groupCauses = null;
                break;
            case ForbidGroup or RequireGroup:
                _groupCauses = (words, _line);
                break;
            default:
                throw Fault(_line, $"'{words[0]}' starts no section of a Tetrad knowledge file. The sections are {string.Join(", ", Sections)}.");
        }
    }

    private void ReadTier(List<string> words)
    {
        string digits = words[0].TrimEnd('*', '-');
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            throw Fault(_line, $"'{words[0]}' is neither a tier's number nor a section. Write a tier as '1 A B'. The sections are {string.Join(", ", Sections)}.");
        }

        Tier tier = _tiers.GetValueOrDefault(number) ?? new([], false, false);
        _tiers[number] = new(
            [.. tier.Names.Union(words.Skip(1))],
            tier.IsStarred || words[0].Contains('*', StringComparison.Ordinal),
            tier.CausesNextOnly || words[0].Contains('-', StringComparison.Ordinal));
    }

    private void Add(IEnumerable<VariablePair> pairs)
    {
        foreach (VariablePair pair in pairs)
        {
            if (_section is Forbid or ForbidGroup)
            {
                _banned.TryAdd(pair, _bans++);
            }
            else
            {
                _banned.Remove(pair);
                _required.Add(pair);
            }
        }
    }

    private void EndSection()
    {
        if (_groupCauses is { } causes)
        {
            throw Fault(causes.Line, $"the causes {Names.List(causes.Names)} have no effects. A group takes two lines: the causes, then the effects.");
        }
    }

    private CausalKnowledge Result()
    {
        Tier[] tiers = [.. _tiers.Values];
        return TetradBans.WithForbiddenEdges(new()
        {
            Tiers = [.. tiers.Where(tier => tier.Names.Length > 0).Select(tier => tier.Names)],
            ForbiddenDirectCauses = [.. _banned.OrderBy(ban => ban.Value).Select(ban => ban.Key), .. tiers.SelectMany(PairsPastNextTier)],
            ForbiddenEdges = [.. tiers.Where(tier => tier.IsStarred).SelectMany(PairsWithin)],
            RequiredCauses = _required,
        });

        IEnumerable<VariablePair> PairsPastNextTier(Tier tier, int place) =>
            tier.CausesNextOnly ? Pairs(tier.Names, tiers.Skip(place + 2).SelectMany(later => later.Names)) : [];
    }

    private List<string> Words(string line)
    {
        string[] parts = line.Split('"');
        if (parts.Length % 2 == 0)
        {
            throw Fault(_line, "a double quote is never closed. Add the closing one.");
        }

        List<string> words = [.. parts.SelectMany((part, i) => i % 2 == 1 ? [part] : part.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))];
        return words.Exists(string.IsNullOrWhiteSpace) ? throw Fault(_line, "a name in double quotes is empty. Give a variable's name.") : words;
    }

    private CausalDiscoveryException Fault(int line, string what) =>
        new("InvalidKnowledgeFile", FaultKind.InvalidData, FormattableString.Invariant($"{source}, line {line}: {what}"));

    private sealed record Tier(string[] Names, bool IsStarred, bool CausesNextOnly);
}
