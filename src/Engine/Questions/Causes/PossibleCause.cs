using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Queries;

/// <summary>What the graphs that a PAG stands for say of one variable causing another.</summary>
public enum CauseKind
{
    /// <summary>It is a cause, directly or through others, in all of them, and the edges that say so are firm together.</summary>
    Definite,

    /// <summary>It is a cause in some of them, or the edges that decide it are doubtful.</summary>
    Possible,

    /// <summary>It is a cause in none, though the two are linked: something hidden causes both.</summary>
    NotACause,
}

/// <summary>A variable that causes another, may cause it, or only shares a hidden cause with it.</summary>
public sealed record PossibleCause
{
    internal PossibleCause(string cause, string effect, CauseKind kind, IReadOnlyList<CausalEdge> edges, string meaning) =>
        (Cause, Effect, Kind, Edges, Meaning) = (cause, effect, kind, edges.ToFixedList(), meaning);

    /// <summary>The variable that is, or may be, a cause.</summary>
    public string Cause { get; }

    /// <summary><see cref="Cause"/> is no column, but the name of one of the graph's <see cref="CausalGraph.HiddenCauses"/>.</summary>
    public bool IsHidden { get; internal init; }

    /// <summary>The variable that was asked about.</summary>
    public string Effect { get; }

    /// <summary>Whether it is a definite cause, a possible one, or none.</summary>
    public CauseKind Kind { get; }

    /// <summary>
    /// The chance that the finding holds by <see cref="Path"/>: the product of its edges' confidences, halved where circles leave the
    /// direction open. Null where nothing was measured.
    /// </summary>
    public double? Confidence { get; internal init; }

    /// <summary>The product of the strengths along <see cref="Path"/>, from 0 to 1. It ranks causes, and is no effect size. Null without data.</summary>
    public double? Strength { get; internal init; }

    /// <summary>The sum of the lags along <see cref="Path"/>, in steps.</summary>
    public int Lag { get; internal init; }

    /// <summary>The sum of the delays along <see cref="Path"/>. Null if its edges have none.</summary>
    public TimeSpan? Delay { get; internal init; }

    /// <summary>The strongest path from the cause to the effect, such as "A o-> B --> C".</summary>
    public string Path
    {
        get
        {
            (var text, string at) = (new StringBuilder(Cause), Cause);
            foreach (CausalEdge edge in Edges)
            {
                (string type, at) = edge.From == at ? (edge.Type, edge.To) : (EdgeSymbol.Mirror(edge.Type), edge.From);
                text.Append(' ').Append(type).Append(' ').Append(at);
            }

            return text.ToString();
        }
    }

    /// <summary>The edges of <see cref="Path"/>, in its order.</summary>
    public IReadOnlyList<CausalEdge> Edges { get; }

    /// <summary>The finding in plain words.</summary>
    public string Meaning { get; }

    /// <inheritdoc/>
    public override string ToString() => Path;
}
