using CausalDiscovery.Formats;

namespace CausalDiscovery.Evaluation;

// The method is public on the network, but reading files is this layer's work, so this part of the class stands here.
public sealed partial class BayesianNetwork
{
    /// <summary>Reads a file in the Bayesian Interchange Format, gzipped or not.</summary>
    public static BayesianNetwork Read(string path, RunContext? context = null)
    {
        context ??= RunContext.Default;
        return BifReader.Read(TextFile.ReadAllText(path, context), path, context);
    }
}
