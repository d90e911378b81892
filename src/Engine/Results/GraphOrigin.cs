using CausalDiscovery.Data;
using CausalDiscovery.Learning;

namespace CausalDiscovery;

/// <summary>How a graph came about: its stage, what that stage was given, and what it did.</summary>
internal sealed record GraphOrigin(GraphStage Stage)
{
    public DiscoveryOptions Options { get; init; } = DiscoveryOptions.Default;

    public CategoricalData? Data { get; init; }

    /// <summary>What a file kept of the table, where the rows are gone.</summary>
    public TableSummary? StoredTable { get; init; }

    public EventSequence? Events { get; init; }

    /// <summary>Set if the graph was learned from events, even where they are gone.</summary>
    public EventRates? EventRates { get; init; }

    public CausalGraph? Previous { get; init; }

    /// <summary>Made on first use: replicates never look at them, and MIIC on wide data removes half a million edges.</summary>
    public Lazy<IReadOnlyList<GraphChange>> Changes { get; init; } = new(FixedList<GraphChange>.None);

    public double? Score { get; init; }

    /// <summary>The groups of columns that this stage learned as one thing. The first of each has the group's edges.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Duplicates { get; init; } = FixedList<IReadOnlyList<string>>.None;

    /// <summary>The hidden causes of groups that this stage found.</summary>
    public IReadOnlyList<HiddenCause> HiddenCauses { get; init; } = FixedList<HiddenCause>.None;

    /// <summary>The variables whose edges a cap left unsettled in this stage.</summary>
    public IReadOnlyList<string> Unsettled { get; init; } = FixedList<string>.None;

    /// <summary>What the same stages give without the knowledge's required edges. Null if it has none.</summary>
    public CausalGraph? Unforced { get; init; }
}
