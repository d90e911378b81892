using CausalDiscovery.Graphs;

namespace CausalDiscovery;

/// <summary>A link between two variables. It is written from the earlier to the later, or pointing right, or else in order of name.</summary>
public sealed record CausalEdge
{
    private readonly FixedMap<double>? _typeShares;

    internal CausalEdge(string from, EdgeMark fromMark, EdgeMark toMark, string to) =>
        (From, FromMark, ToMark, To) = (from, fromMark, toMark, to);

    /// <summary>The variable on the left.</summary>
    public string From { get; internal init; }

    /// <summary>The variable on the right.</summary>
    public string To { get; internal init; }

    /// <summary>The mark at <see cref="From"/>.</summary>
    public EdgeMark FromMark { get; internal init; }

    /// <summary>The mark at <see cref="To"/>.</summary>
    public EdgeMark ToMark { get; internal init; }

    /// <summary>Both marks as text: --&gt;, &lt;-&gt;, o-&gt;, o-o or ---.</summary>
    public string Type => EdgeSymbol.Of(FromMark, ToMark);

    /// <summary>The number of steps from <see cref="From"/> to <see cref="To"/>. It is 0 within a step, between events, and without time.</summary>
    public int Lag { get; internal init; }

    /// <summary>The time from <see cref="From"/> to <see cref="To"/>. Null without time, and where steps are only numbered.</summary>
    public TimeSpan? Delay { get; internal init; }

    /// <summary>From 0 to 1: the share of the events of <see cref="To"/> that those of <see cref="From"/> account for. Null unless learned from events.</summary>
    public double? Share { get; internal init; }

    /// <summary>What the edge says, in plain words.</summary>
    public string Meaning => EdgeMeaning.Of(this);

    /// <summary>
    /// The chance that the edge's statement is true: that the pair is linked, and as its marks say. Null where nothing was measured,
    /// as in a hand-written graph.
    /// </summary>
    public double? Confidence => Support is null ? null : EdgeSupport.Rounded(Support.Link * (DirectionConfidence ?? 1));

    /// <summary>Whether <see cref="Confidence"/> is 0.9 or more. Null where nothing was measured.</summary>
    public bool? IsFirm => Support is null ? null : Confidence >= EdgeSupport.Firm;

    /// <summary>The chance that the two are directly linked, in whatever way.</summary>
    public double? LinkConfidence => Support?.Link;

    /// <summary>If they are linked, the chance that the marks are right. Null too where the marks claim no direction.</summary>
    public double? DirectionConfidence => ClaimsDirection ? Support?.DirectionOf(FromMark, ToMark) : null;

    /// <summary>From 0 to 1: the share of the less varied variable's uncertainty that the other removes, or for events <see cref="Share"/>. Null without data.</summary>
    public double? Strength { get; internal init; }

    /// <summary>The pair's regularised mutual information, in nats times rows. Above 0, chance does not explain it.</summary>
    public double? Information { get; internal init; }

    /// <summary>The number of rows with a value in both variables.</summary>
    public int? Rows { get; internal init; }

    /// <summary>The two levels that go together most.</summary>
    public LevelAssociation? Association { get; internal init; }

    /// <summary>Which way one end goes with the other, while its other causes are held fixed. Null before the global score step.</summary>
    public EdgeTrend? Trend { get; internal init; }

    /// <summary>In MIIC's graph, the probability of an arrowhead at <see cref="From"/>.</summary>
    public double? FromProbability { get; internal init; }

    /// <summary>In MIIC's graph, the probability of an arrowhead at <see cref="To"/>.</summary>
    public double? ToProbability { get; internal init; }

    /// <summary>The edge was not learned, but follows from the others: no set of variables can separate its ends.</summary>
    public bool IsImplied { get; internal init; }

    /// <summary>The mark at <see cref="From"/> comes from knowledge, not from the data alone.</summary>
    public bool FromMarkIsKnowledge { get; internal init; }

    /// <summary>The mark at <see cref="To"/> comes from knowledge, not from the data alone.</summary>
    public bool ToMarkIsKnowledge { get; internal init; }

    /// <summary>The share of replicates that link the pair. Null unless stability was measured.</summary>
    public double? Stability { get; internal init; }

    /// <summary>The share of replicates that have the link with this edge's tails and arrowheads. Null unless stability was measured.</summary>
    public double? ClaimStability => TypeShares is null ? null : ClaimsDirection ? TypeShares.Where(type => IsSaidBy(type.Key)).Sum(type => type.Value) : Stability;

    /// <summary>The share of replicates with each type of edge, written from <see cref="From"/> to <see cref="To"/>.</summary>
    public IReadOnlyDictionary<string, double>? TypeShares { get => _typeShares; internal init => _typeShares = value?.ToFixedMap(); }

    /// <summary>The edge is learned but not yet in a PAG, so its arrows may be arbitrary.</summary>
    internal bool IsProvisional { get; init; }

    internal EdgeSupport? Support { get; init; }

    /// <summary><see cref="From"/> comes before <see cref="To"/>, so the edge is never written the other way round.</summary>
    internal bool IsDelayed => Lag > 0 || Delay > TimeSpan.Zero;

    internal EdgePlace Place => EdgePlace.Of(From, To, Lag, IsDelayed);

    internal bool ClaimsDirection => FromMark != ToMark || ToMark == EdgeMark.Arrow;

    /// <summary>True also where nothing was measured.</summary>
    internal bool HasFirmLink => LinkConfidence is null or >= EdgeSupport.Firm;

    /// <summary>The edge is not firm, and its marks are part of the reason.</summary>
    internal bool HasDoubtfulDirection => IsFirm == false && ClaimsDirection && (HasFirmLink || DirectionConfidence < EdgeSupport.Firm);

    /// <summary>An edge from text such as "A --&gt; B" or "A --&gt; B (lag 2)". PowerShell calls it to compare an edge with a string.</summary>
    public static CausalEdge Parse(string text) => GraphBuilder.ParseEdge(text).Normalized();

    /// <summary>Edges are equal if they join the same variables with the same marks and lag, whatever else is known of them.</summary>
    public bool Equals(CausalEdge? other) =>
        other is not null && (From, FromMark, ToMark, To, Lag) == (other.From, other.FromMark, other.ToMark, other.To, other.Lag);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(From, FromMark, ToMark, To, Lag);

    /// <inheritdoc/>
    public override string ToString() => $"{From} {Type} {To}{LagSuffix(Lag)}";

    internal static string LagSuffix(int lag) => lag == 0 ? "" : FormattableString.Invariant($" (lag {lag})");

    /// <summary>An edge of numbered variables, as it is written for users.</summary>
    internal static CausalEdge Of(Edge edge, IReadOnlyList<string> variables)
    {
        edge = edge.Normalized;
        return new(variables[edge.A], edge.AtA, edge.AtB, variables[edge.B]);
    }

    /// <summary>This edge as it is written for users, with all that is known of it.</summary>
    internal CausalEdge Normalized()
    {
        Edge numbered = string.CompareOrdinal(From, To) <= 0 ? new(0, 1, FromMark, ToMark) : new(1, 0, FromMark, ToMark);
        return IsDelayed || numbered.Normalized == numbered ? this : Flipped();
    }

    /// <summary>This edge written from its other end, with all that is known of it. It must not be delayed.</summary>
    internal CausalEdge Flipped() => CarryOverTo(new(To, ToMark, FromMark, From)) with
    {
        Delay = Delay,
        FromProbability = ToProbability,
        ToProbability = FromProbability,
        FromMarkIsKnowledge = ToMarkIsKnowledge,
        ToMarkIsKnowledge = FromMarkIsKnowledge,
    };

    internal bool JoinsSamePairAs(CausalEdge other) => (From, To) == (other.From, other.To) || (From, To) == (other.To, other.From);

    /// <summary>Another edge of the same pair, which may point the other way, with what is known of the pair.</summary>
    internal CausalEdge CarryOverTo(CausalEdge other)
    {
        bool flipped = other.From != From;
        return other with
        {
            Strength = Strength,
            Information = Information,
            Rows = Rows,
            Trend = Trend,
            IsImplied = IsImplied,
            Stability = Stability,
            Support = flipped ? Support?.Flipped : Support,
            Association = flipped && Association is { } pair ? new(pair.To, pair.ToLevel, pair.From, pair.FromLevel, pair.Rows, pair.Lift) : Association,
            TypeShares = flipped ? TypeShares?.ToDictionary(share => EdgeSymbol.Mirror(share.Key), share => share.Value) : TypeShares,
        };
    }

    // Whether an edge of this type says all that this one does.
    private bool IsSaidBy(string type) =>
        EdgeSymbol.TryParse(type, out EdgeMark left, out EdgeMark right) && new Edge(0, 1, left, right).Settles(new(0, 1, FromMark, ToMark));
}
