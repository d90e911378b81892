namespace CausalDiscovery;

/// <summary>Which way an effect goes with one of its causes.</summary>
public enum TrendKind
{
    /// <summary>No one way shows. The cause may change its spread, act only together with others, or be too faint for the rows.</summary>
    Unclear,

    /// <summary>It is higher where the cause is higher.</summary>
    Rises,

    /// <summary>It is lower where the cause is higher.</summary>
    Falls,

    /// <summary>It is highest in the middle of the cause's range.</summary>
    HighestInMiddle,

    /// <summary>It is lowest in the middle of the cause's range.</summary>
    LowestInMiddle,

    /// <summary>Most of its change is one step up, at a threshold.</summary>
    Jumps,

    /// <summary>Most of its change is one step down, at a threshold.</summary>
    Drops,

    /// <summary>It goes up and down more than once.</summary>
    Waves,

    /// <summary>The cause is a category, and the effect differs between its levels.</summary>
    ByLevel,
}
