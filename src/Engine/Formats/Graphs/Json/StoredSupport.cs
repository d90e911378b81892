using System.Text.Json;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>An edge's confidence as JSON holds it.</summary>
internal sealed record StoredSupport
{
    public required double Link { get; init; }

    public required double Direction { get; init; }

    /// <summary>The type of edge that was judged, if it is not the edge's own.</summary>
    public string? Type { get; init; }

    public bool? IsFromReplicates { get; init; }

    public bool? IsThroughHiddenCause { get; init; }

    public static StoredSupport Of(EdgeSupport support, string ownType)
    {
        string type = EdgeSymbol.Of(support.FromMark, support.ToMark);
        return new()
        {
            Link = support.Link,
            Direction = support.Direction,
            Type = type == ownType ? null : type,
            IsFromReplicates = support.IsFromReplicates ? true : null,
            IsThroughHiddenCause = support.IsThroughHiddenCause ? true : null,
        };
    }

    public EdgeSupport ToSupport(string ownType)
    {
        bool areChances = Link is >= 0 and <= 1 && Direction is >= 0 and <= 1;
        return areChances && EdgeSymbol.TryParse(Type ?? ownType, out EdgeMark left, out EdgeMark right)
            ? new(Link, Direction, left, right) { IsFromReplicates = IsFromReplicates ?? false, IsThroughHiddenCause = IsThroughHiddenCause ?? false }
            : throw new JsonException($"the support {JsonText.Of(this)} needs two numbers from 0 to 1, and a type of edge if it has one.");
    }
}
