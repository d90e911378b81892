namespace CausalDiscovery;

/// <summary>Puts an edge in plain words.</summary>
internal static class EdgeMeaning
{
    public static string Of(CausalEdge edge)
    {
        (string a, string b) = (edge.From, edge.To);
        return (edge.Type, edge.IsProvisional) switch
        {
            ("-->", true) => $"{a} may cause {b}; before the PAG, this arrow may be an arbitrary choice",
            ("<->", true) => $"something hidden may cause both {a} and {b}; before the PAG, this may be an arbitrary choice",
            ("-->", _) => $"{a} is a cause of {b}",
            ("<->", _) => $"neither of {a} and {b} causes the other: something hidden causes both",
            ("o->", _) => $"{b} does not cause {a}: {a} causes {b}, or something hidden causes both",
            ("o-o", _) => $"{a} and {b} are linked, and the data cannot say how",
            ("--o", _) => $"{a} is a cause of {b}, or of how the rows were selected",
            _ => $"{a} and {b} are linked, with no direction given",
        };
    }
}
