using CausalDiscovery.Queries;

namespace CausalDiscovery.Incidents;

/// <summary>
/// Each variable's causes, by a learned graph or a known map. A map may name services, each of which stands for all columns that begin or end
/// with its name: its arrows then join like measures, such as "db latency" to "web latency". Trouble passes through what was not measured.
/// </summary>
internal sealed class CauseMap
{
    private readonly string[] _names;
    private readonly (string Node, string Measure)?[] _places;

    /// <param name="nodes">All names of the graph or map, with those that have no arrow.</param>
    public CauseMap(string[] names, IEnumerable<Arrow> arrows, IEnumerable<string> nodes, bool isKnown)
    {
        Arrow[] all = [.. arrows];
        string[] known = [.. all.SelectMany(arrow => new[] { arrow.Cause, arrow.Effect }).Union(nodes).Order(StringComparer.Ordinal)];
        _names = names;
        _places = Array.ConvertAll(names, name => PlaceOf(name, known, isKnown));
        IsKnown = isKnown;
        Unmapped = [.. names.Where((_, variable) => _places[variable] is null)];
        Unmeasured = [.. known.Except(_places.Select(place => place?.Node).OfType<string>())];
        if (Unmapped.Length == names.Length)
        {
            throw new CausalDiscoveryException(
                "MapDoesNotFit",
                FaultKind.InvalidArgument,
                $"No name in {RootCauseRemedies.Graph} is that of a column, or begins or ends one. It has such as {Names.List(known.Take(3))}, "
                + $"and the columns are such as {Names.List(names.Take(3))}. Spell them alike.");
        }

        ILookup<string, Arrow> into = all.ToLookup(arrow => arrow.Effect);
        ILookup<(string, string)?, int> variableAt = Enumerable.Range(0, names.Length).ToLookup(variable => _places[variable]);
        Causes = [.. Enumerable.Range(0, names.Length).Select(variable => CausesOf(variable, into, variableAt))];
    }

    /// <summary>The user gave it, so no further causes are sought.</summary>
    public bool IsKnown { get; }

    public Link[][] Causes { get; }

    /// <summary>The variables that it does not name.</summary>
    public string[] Unmapped { get; }

    /// <summary>Its names that no variable has.</summary>
    public string[] Unmeasured { get; }

    /// <summary>The other measures of the variable's service.</summary>
    public IEnumerable<int> Beside(int variable) =>
        Enumerable.Range(0, _names.Length).Where(other => other != variable && _places[variable] is { } own && _places[other]?.Node == own.Node);

    private static (string Node, string Measure)? PlaceOf(string name, string[] nodes, bool mayNameServices)
    {
        if (Names.Find(nodes, name) is >= 0 and int exact)
        {
            return (nodes[exact], "");
        }

        string? service = mayNameServices ? nodes.Where(node => node.Length < name.Length && (Begins(node) || Ends(node))).MaxBy(node => node.Length) : null;
        return service is null ? null : (service, Begins(service) ? name[service.Length..] : name[..^service.Length]);

        bool Begins(string node) => name.StartsWith(node, StringComparison.OrdinalIgnoreCase) && StartsPart(name, node.Length);

        bool Ends(string node) => name.EndsWith(node, StringComparison.OrdinalIgnoreCase) && StartsPart(name, name.Length - node.Length);
    }

    // As at the dot in "web.latency", after it, and at the L in "WebLatency".
    private static bool StartsPart(string name, int at) =>
        !char.IsLetterOrDigit(name[at - 1]) || !char.IsLetterOrDigit(name[at]) || (!char.IsUpper(name[at - 1]) && char.IsUpper(name[at]));

    private static bool EndAlike(string one, string other)
    {
        const int ShortestWord = 3;
        int start = Enumerable.Range(1, Math.Max(0, one.Length - ShortestWord)).LastOrDefault(at => StartsPart(one, at) && char.IsLetter(one[at]));
        return start > 0 && other.EndsWith(one[start..], StringComparison.Ordinal);
    }

    private Link[] CausesOf(int variable, ILookup<string, Arrow> into, ILookup<(string, string)?, int> variableAt)
    {
        if (_places[variable] is not var (node, measure))
        {
            return [];
        }

        List<Link> links = [];
        HashSet<string> passed = [node];
        var waiting = new Queue<Arrow>(into[node]);
        while (waiting.TryDequeue(out Arrow? arrow))
        {
            int cause = variableAt[(arrow.Cause, measure)].DefaultIfEmpty(-1).First();
            if (cause >= 0 && cause != variable)
            {
                bool isSameMeasure = arrow.Trust == Trust.Known && (measure.Length > 0 || EndAlike(_names[cause], _names[variable]));
                links.Add(new(cause, arrow.Lag, arrow.Trust) { IsSameMeasure = isSameMeasure });
            }
            else if (passed.Add(arrow.Cause))
            {
                foreach (Arrow earlier in into[arrow.Cause])
                {
                    waiting.Enqueue(earlier with { Lag = earlier.Lag + arrow.Lag, Trust = earlier.Trust < arrow.Trust ? earlier.Trust : arrow.Trust });
                }
            }
        }

        return [.. links.DistinctBy(link => (link.Cause, link.Lag)).OrderBy(link => (link.Cause, link.Lag))];
    }
}
