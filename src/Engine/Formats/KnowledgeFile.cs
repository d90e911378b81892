using CausalDiscovery.Learning;

namespace CausalDiscovery.Formats;

/// <summary>Reads Tetrad's knowledge files.</summary>
public static class KnowledgeFile
{
    /// <summary>The knowledge that the file states. It is an error if that contradicts itself.</summary>
    public static CausalKnowledge Read(string path) => Read(path, RunContext.Default);

    internal static CausalKnowledge Read(string path, RunContext context) => Parse(TextFile.ReadAllText(path, context), $"'{path}'");

    internal static CausalKnowledge Parse(string text, string source)
    {
        CausalKnowledge knowledge = new TetradKnowledgeReader(source).Read(text);
        try
        {
            return Statements.Checked(knowledge);
        }
        catch (CausalDiscoveryException conflict)
        {
            throw new CausalDiscoveryException(conflict.Id, FaultKind.InvalidData, $"{source}: {conflict.Text}", conflict);
        }
    }
}
