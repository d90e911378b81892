namespace CausalDiscovery.Data;

/// <summary>The ways out of a fault in a log.</summary>
internal static class EventRemedies
{
    public static readonly Remedy Convert = new("EventSequence.Of");
    public static readonly Remedy FindTriggers = new("EventTriggers.Of");
    public static readonly Remedy DeriveKind = new("replace the numbers and names in each message by a fixed mark, and use that as its kind");
    public static readonly Remedy NoEndTime = new("an empty list as EndTime");
    public static readonly Remedy PassTheLog = new("Pass the log as the events argument");
    public static readonly Setting Event = new(nameof(EventOptions.Event));
    public static readonly Setting Time = new(nameof(EventOptions.Time));
    public static readonly Setting EndTime = new(nameof(EventOptions.EndTime));
    public static readonly Setting Unit = new(nameof(EventOptions.Unit));
    public static readonly Setting Topology = new(nameof(EventOptions.Topology));
    public static readonly Setting MinimumCount = new(nameof(EventOptions.MinimumCount));
}

/// <summary>The error that both the reading of a log and its conversion may raise.</summary>
internal static class EventFaults
{
    public static CausalDiscoveryException FreeText(string column, string example) => TableFaults.Data(
        "FreeTextEvents",
        $"'{column}' holds free text or identifiers, such as {TableFaults.Show(example)}, and hardly any value comes often enough to learn from. "
        + $"Name columns whose values repeat, such as a source and a code. Or derive a kind from the text: {EventRemedies.DeriveKind}.");
}
