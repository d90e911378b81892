namespace CausalDiscovery.Formats;

/// <summary>The ways out of a fault in a graph's file.</summary>
internal static class GraphFileRemedies
{
    public static readonly Remedy Format = new("the format argument");
    public static readonly Remedy AllowReplacing = new("pass true for overwrite");
    public static readonly Remedy ReadGraph = new("GraphFile.Read");
    public static readonly Remedy ReadTable = new("TableReader.Read");
}
