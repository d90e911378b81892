using System.IO.Enumeration;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>
/// Finds the pairs that knowledge forbids in both directions, by two bans or by a ban and the tiers.
/// To Tetrad such a pair has no edge at all, whereas our own bans would leave it a hidden common cause.
/// </summary>
internal sealed class TetradBans
{
    private const string TheRest = "*";

    private readonly HashSet<VariablePair> _banned;
    private readonly Dictionary<string, int> _tiers = [];

    // For each name or pattern that is mentioned: those that stand for all that it does, and the reverse. Each includes itself.
    private readonly Dictionary<string, string[]> _wider;
    private readonly ILookup<string, string> _narrower;

    private TetradBans(CausalKnowledge knowledge)
    {
        _banned = [.. knowledge.ForbiddenDirectCauses];
        for (int tier = 0; tier < knowledge.Tiers.Count; tier++)
        {
            foreach (string name in knowledge.Tiers[tier])
            {
                _tiers.TryAdd(name, tier);
            }
        }

        string[] names = [.. knowledge.Mentions().Distinct()];
        string[] patterns = Array.FindAll(names, IsPattern);
        _wider = names.ToDictionary(name => name, name => patterns.Where(pattern => Covers(pattern, name)).Prepend(name).Distinct().ToArray());
        _narrower = names.SelectMany(name => _wider[name], (name, wider) => (name, wider)).ToLookup(pair => pair.wider, pair => pair.name);
    }

    /// <summary>The knowledge with a forbidden edge for each such pair.</summary>
    public static CausalKnowledge WithForbiddenEdges(CausalKnowledge knowledge)
    {
        var bans = new TetradBans(knowledge);
        List<VariablePair> edges = [.. knowledge.ForbiddenEdges];
        HashSet<VariablePair> listed = [.. edges];
        foreach (VariablePair pair in knowledge.ForbiddenDirectCauses.SelectMany(bans.PairsUnder))
        {
            var reversed = new VariablePair(pair.To, pair.From);
            if (bans.Forbids(reversed) && !listed.Contains(reversed) && listed.Add(pair))
            {
                edges.Add(pair);
            }
        }

        return knowledge with { ForbiddenEdges = edges };
    }

    // A question mark often ends a real name, so only a star counts.
    private static bool IsPattern(string name) => name.Contains('*', StringComparison.Ordinal);

    private static bool Covers(string pattern, string name) =>
        !pattern.AsSpan().ContainsAny('?', '\\') && FileSystemName.MatchesSimpleExpression(pattern, name);

    private IEnumerable<VariablePair> PairsUnder(VariablePair ban) =>
        from cause in _narrower[ban.From]
        from effect in _narrower[ban.To]
        where cause != effect || IsPattern(cause)
        select new VariablePair(cause, effect);

    private bool Forbids(VariablePair pair) =>
        TierOf(pair.From) > TierOf(pair.To)
        || _wider[pair.From].Any(cause => _wider[pair.To].Any(effect => _banned.Contains(new(cause, effect))));

    private int? TierOf(string name)
    {
        foreach (string wider in _wider[name])
        {
            if (wider != TheRest && _tiers.TryGetValue(wider, out int tier))
            {
                return tier;
            }
        }

        // A pattern may match variables of other tiers, so only a name surely belongs to the rest.
        return !IsPattern(name) && _tiers.TryGetValue(TheRest, out int rest) ? rest : null;
    }
}
