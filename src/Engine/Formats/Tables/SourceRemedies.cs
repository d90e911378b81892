using CausalDiscovery.Data;

namespace CausalDiscovery.Formats;

/// <summary>The ways out of a fault in a table's source.</summary>
internal static class SourceRemedies
{
    public static readonly Setting Worksheet = new(nameof(ImportOptions.Worksheet));
    public static readonly Remedy PassRows = new("load its rows into a DataTable for TableConverter");
    public static readonly Remedy ReadEventLog = new("EventLogReader, and pass them to TableConverter");
    public static readonly Remedy ReadKnowledge = new("KnowledgeFile.Read");
    public static readonly Remedy Combine = new("TableReader.Combine");
    public static readonly Remedy SourceColumn = new("sourceColumn");
}
