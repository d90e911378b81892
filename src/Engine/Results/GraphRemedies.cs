namespace CausalDiscovery;

/// <summary>The ways out of a fault in learning a graph or asking about one.</summary>
internal static class GraphRemedies
{
    public static readonly Remedy Learn = new("Discovery.Learn");
    public static readonly Remedy ToPag = new("Discovery.ToPag");
    public static readonly Remedy HideVariables = new("GraphTheory.ToMag");
    public static readonly Remedy WriteAsItIs = new("GraphFile.Write");
    public static readonly Remedy PassTheTable = new("Pass the table as the data argument");
    public static readonly Remedy AskWhyAbsent = new("EdgeQueries.Removed");
    public static readonly Remedy Export = new("GraphFile.Write, in the format Json");
    public static readonly Remedy MeasureStability = new("EdgeStability.Measure");
    public static readonly Remedy GiveTiers = new("Give it as CausalKnowledge.Tiers");
    public static readonly Remedy AskForCauses = new("CauseQueries.Of");
    public static readonly Remedy Unroll = new("Writing it in the format Pcalg and reading that back");
    public static readonly Remedy RunHere = new("Leave out the other machines");
}
