namespace CausalDiscovery.Formats;

/// <summary>The forms in which a graph can be written. Those that can be read back say so.</summary>
public enum GraphFormat
{
    /// <summary>Tetrad's graph text (.txt), which causal-learn reads too. It can be read back.</summary>
    Tetrad,

    /// <summary>The stored format (.json), with all that a graph knows except the rows. It can be read back.</summary>
    Json,

    /// <summary>A picture (.svg).</summary>
    Svg,

    /// <summary>An interactive report in one file (.html).</summary>
    Html,

    /// <summary>Graphviz's DOT (.dot, .gv).</summary>
    Dot,

    /// <summary>A Mermaid flowchart (.mmd, .mermaid).</summary>
    Mermaid,

    /// <summary>dagitty's model text (.dagitty).</summary>
    Dagitty,

    /// <summary>GraphML (.graphml).</summary>
    GraphML,

    /// <summary>An edge list (.csv). It can be read back.</summary>
    Csv,

    /// <summary>pcalg's amat.pag matrix, as CSV. It can be read back.</summary>
    Pcalg,

    /// <summary>causal-learn's matrix, as CSV. It can be read back.</summary>
    CausalLearn,

    /// <summary>miic's adjacency matrix, as CSV. It has no circles. It can be read back.</summary>
    Miic,
}
