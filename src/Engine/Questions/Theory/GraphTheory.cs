using CausalDiscovery.Graphs;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Evaluation;

/// <summary>
/// Questions about ancestral graphs. Except in <see cref="CheckAncestral"/>, a PAG stands for any of its graphs,
/// and a graph with a cycle or an undirected edge is refused. Names may be patterns with * and ?.
/// </summary>
public static class GraphTheory
{
    /// <summary>Whether the graph, as it is, is ancestral. A loop that takes time is no cycle.</summary>
    public static AncestralCheck CheckAncestral(CausalGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        graph = graph.HasTime ? Unrolling.Unroll(graph) : graph;
        return AncestralCheck.Of(graph.Structure, graph.Variables);
    }

    /// <summary>Whether the graph makes two sets of variables independent, given a third. An open path is reported as a verbose message.</summary>
    public static bool AreSeparated(CausalGraph graph, IEnumerable<string> from, IEnumerable<string> to, IEnumerable<string>? given = null, RunContext? context = null)
    {
        MixedGraph ancestral = AncestralForm.Of(graph, context ??= RunContext.Default);
        int[] starts = VariableSelection.Of(graph.Variables, from), ends = VariableSelection.Of(graph.Variables, to, starts);
        int[]? path = Separation.OpenPath(ancestral, starts, ends, VariableSelection.Of(graph.Variables, given, [.. starts, .. ends]));
        if (path is not null)
        {
            context.Verbose($"The path {PathText.Of(graph.Structure, path, graph.Variables)} is open.");
        }

        return path is null;
    }

    /// <summary>Whether two graphs imply the same independences. A subset that tells them apart is reported as a verbose message.</summary>
    public static bool AreEquivalent(CausalGraph first, CausalGraph second, RunContext? context = null)
    {
        context ??= RunContext.Default;
        (MixedGraph one, MixedGraph other) = (AncestralForm.Of(first, context), AncestralForm.Of(second, context));
        if (!first.Variables.SequenceEqual(second.Variables))
        {
            string lone = Names.List(first.Variables.Except(second.Variables).Concat(second.Variables.Except(first.Variables)));
            context.Warn($"The graphs have different variables, so they are not equivalent. Only one of them has {lone}. {GraphRemedies.HideVariables} takes variables out.");
            return false;
        }

        (HeadsAndTails a, HeadsAndTails b) = (HeadsAndTails.Of(one), HeadsAndTails.Of(other));
        return one.SameAs(other) || (Covers(a, b, "first") && Covers(b, a, "second"));

        bool Covers(HeadsAndTails source, HeadsAndTails target, string which)
        {
            int[]? subset = AcConnectedSets.OnlyIn(source, target, context.Cancellation);
            if (subset is not null)
            {
                context.Verbose($"The subset {Names.List(subset.Named(first.Variables))} is ac-connected in the {which} graph only.");
            }

            return subset is null;
        }
    }

    /// <summary>The ac-connected subsets, the smaller first. They are found as they are read, since there can be exponentially many.</summary>
    public static IEnumerable<AcConnectedSubset> AcConnectedSubsets(CausalGraph graph, int minimumSize = 1, int maximumSize = int.MaxValue, RunContext? context = null)
    {
        if (minimumSize < 1 || maximumSize < minimumSize)
        {
            throw new CausalDiscoveryException("InvalidSizeRange", FaultKind.InvalidArgument, "The minimum size must be at least 1, and no more than the maximum size.");
        }

        HeadsAndTails heads = HeadsAndTails.Of(AncestralForm.Of(graph, context ??= RunContext.Default));
        return AcConnectedSets.Of(heads, minimumSize, maximumSize, context.Cancellation).Select(set => new AcConnectedSubset(set.Named(graph.Variables)));
    }

    /// <summary>The maximal ancestral graph over the variables that are not hidden.</summary>
    public static CausalGraph ToMag(CausalGraph graph, IEnumerable<string>? hidden = null, RunContext? context = null) =>
        MagStage.Hide(graph, hidden, context ?? RunContext.Default);
}
