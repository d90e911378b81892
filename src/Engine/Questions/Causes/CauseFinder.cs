using CausalDiscovery.Graphs;

namespace CausalDiscovery.Queries;

/// <summary>Finds the causes of one variable of a PAG after another, each with its path and its confidence. Threads may share it.</summary>
internal sealed class CauseFinder
{
    // Makes the shorter of two equally good paths win, and stands for all the cost where nothing was measured.
    private const double CostOfAStep = 1e-9;

    private readonly CausalGraph _pag;
    private readonly CausalPaths _paths;

    // The edge of each of the paths' steps.
    private readonly CausalEdge[] _edges;

    public CauseFinder(CausalGraph pag)
    {
        _pag = pag;
        _paths = new(pag);
        _edges = [.. _paths.Steps.Select(step => step.Edge)];
    }

    /// <summary>Null for each variable that is no possible cause. This is all that <see cref="CausesOf"/> finds, but the words.</summary>
    public Finding?[] Find(int effect)
    {
        NodeSet inEveryGraph = _paths.Definite(effect, step => _edges[step].IsFirm != false);
        PathLink?[] possible = _paths.Cheapest(effect, Weakness);
        PathLink?[] strongest = _paths.Cheapest(effect, Weakness, certainOnly: true);
        PathLink?[] surest = _paths.Cheapest(effect, Doubt, certainOnly: true);
        var confidences = new Dictionary<PathLink, Chances>();
        var findings = new Finding?[possible.Length];
        for (int cause = 0; cause < findings.Length; cause++)
        {
            if (strongest[cause] is { } directed)
            {
                // The strongest path is shown, unless only another one is firm.
                PathLink path = IsFirm(ConfidenceOf(directed, confidences)) ? directed : surest[cause]!;
                double? confidence = ConfidenceOf(path, confidences);
                findings[cause] = new(path, IsDirected: true, IsFirm(confidence), confidence);
            }
            else if (possible[cause] is { } path)
            {
                double? ofEdges = ConfidenceOf(path, confidences);
                bool isForced = inEveryGraph.Contains(cause);
                findings[cause] = new(path, IsDirected: false, isForced && IsFirm(ofEdges), isForced ? ofEdges : ofEdges * EdgeSupport.CoinToss);
            }
        }

        foreach (Link link in _pag.Structure.Links(effect))
        {
            findings[link.Node] ??= AgainstDoubtfulArrow(link.Node, effect);
        }

        return findings;
    }

    public IEnumerable<PossibleCause> CausesOf(int effect) =>
        Find(effect).Select((finding, cause) => finding is null ? null : Describe(finding, cause, effect)).OfType<PossibleCause>();

    /// <summary>The variables that firmly share a hidden cause with it. Those that only may are among its possible causes.</summary>
    public IEnumerable<PossibleCause> Confounded(int effect) =>
        from other in _pag.Structure.Spouses(effect)
        let edge = _pag.EdgeSet.AllBetween(other, effect).MaxBy(edge => edge.Confidence)!
        where edge.IsFirm != false
        let meaning = $"{_pag.Variables[other]} is not a cause of {_pag.Variables[effect]}: something hidden causes both"
        select new PossibleCause(_pag.Variables[other], _pag.Variables[effect], CauseKind.NotACause, [edge], meaning)
        {
            Strength = edge.Strength,
            Confidence = edge.Confidence,
        };

    private static bool IsFirm(double? confidence) => confidence is null || EdgeSupport.Rounded(confidence.Value) >= EdgeSupport.Firm;

    private static double Cost(double? share) => CostOfAStep - Math.Log(Math.Max(share ?? 1, double.Epsilon));

    private double Weakness(int step) => Cost(_edges[step].Strength);

    private double Doubt(int step) => Cost(_edges[step].Confidence);

    // A path's edges tend to be right or wrong together, so its chance lies between their product and the weakest of them.
    // Paths share their ends, so what is known of each link is kept.
    private double? ConfidenceOf(PathLink path, Dictionary<PathLink, Chances> known)
    {
        var pending = new Stack<PathLink>();
        PathLink? rest = path;
        for (; rest is not null && !known.ContainsKey(rest); rest = rest.Rest)
        {
            pending.Push(rest);
        }

        Chances chances = rest is null ? new(1, 1) : known[rest];
        while (pending.TryPop(out PathLink? link))
        {
            double? own = _edges[link.Index].Confidence;
            chances = new(chances.Product * own, Math.Min(chances.Weakest, own ?? 1));
            known[link] = chances;
        }

        return chances.Product is { } product ? Math.Sqrt(product * chances.Weakest) : null;
    }

    // The PAG rules the neighbour out by an arrowhead at it, and that arrowhead is in doubt.
    private Finding? AgainstDoubtfulArrow(int neighbour, int effect)
    {
        return DoubtfulArrow(neighbour, effect) is { } edge && _paths.Allows(neighbour, effect)
            ? new(Path: null, IsDirected: false, IsDefinite: false, edge.LinkConfidence * (1 - edge.DirectionConfidence) * EdgeSupport.CoinToss)
            : null;
    }

    // No doubt can turn an edge against time.
    private CausalEdge? DoubtfulArrow(int neighbour, int effect) => _pag.EdgeSet.AllBetween(neighbour, effect)
        .FirstOrDefault(edge => edge.HasDoubtfulDirection && (!edge.IsDelayed || edge.To == _pag.Variables[effect]));

    private PossibleCause Describe(Finding finding, int cause, int effect)
    {
        List<CausalEdge> edges = finding.Path is null ? [DoubtfulArrow(cause, effect)!] : [];
        for (PathLink? link = finding.Path; link is not null; link = link.Rest)
        {
            edges.Add(_edges[link.Index]);
        }

        (string a, string b) = (_pag.Variables[cause], _pag.Variables[effect]);
        int lag = edges.Sum(edge => edge.Lag);
        TimeSpan? delay = edges.Exists(edge => edge.Delay is not null) ? TimeSpan.FromTicks(edges.Sum(edge => edge.Delay?.Ticks ?? 0)) : null;
        string later = DelayText.Later(lag, delay);
        bool isHidden = _pag.HiddenCauseNamed(a) is not null;
        string meaning = finding switch
        {
            { IsDefinite: true, IsDirected: true } => $"{a} is a cause of {b}{later}",
            { IsDefinite: true } => $"{a} is a cause of {b}, by this path or another: the data cannot say which",
            { IsDirected: true } => $"{a} may be a cause of {b}{later}: the data leans that way, but is not sure",
            { Path: null } => $"{a} may be a cause of {b}{later}: the arrowhead that says otherwise is doubtful",
            _ => $"{a} may be a cause of {b}{later}: the data cannot settle the circles on the path",
        };
        return new(a, b, finding.IsDefinite ? CauseKind.Definite : CauseKind.Possible, edges, isHidden ? $"{meaning}; {a} is not in the table" : meaning)
        {
            IsHidden = isHidden,
            Lag = lag,
            Delay = delay,
            Strength = edges.Aggregate((double?)1, (product, edge) => product * edge.Strength),
            Confidence = finding.Confidence is { } confidence ? EdgeSupport.Rounded(confidence) : null,
        };
    }

    /// <param name="Path">Null for a neighbour whose edge doubtfully points the other way.</param>
    internal sealed record Finding(PathLink? Path, bool IsDirected, bool IsDefinite, double? Confidence);

    /// <param name="Product">Null if an edge of the path was not measured.</param>
    private readonly record struct Chances(double? Product, double Weakest);
}
