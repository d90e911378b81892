namespace CausalDiscovery;

/// <summary>Puts an edge in plain words. Only a firm edge, or one that was never measured, is stated as a fact.</summary>
internal static class EdgeMeaning
{
    public static string Of(CausalEdge edge) =>
        edge is { IsProvisional: true, Type: "-->" or "<->" } ? Provisional(edge)
        : edge.IsFirm == false ? Doubtful(edge)
        : Stated(edge);

    private static string Provisional(CausalEdge edge) => edge.Type == "-->"
        ? $"{edge.From} may cause {edge.To}; before the PAG, this arrow may be an arbitrary choice"
        : $"something hidden may cause both {edge.From} and {edge.To}; before the PAG, this may be an arbitrary choice";

    private static string Stated(CausalEdge edge)
    {
        (string a, string b) = (edge.From, edge.To);
        return edge.Type switch
        {
            "-->" => $"{a} is a cause of {b}",
            "<->" => $"neither of {a} and {b} causes the other: something hidden causes both",
            "o->" => $"{b} does not cause {a}: {a} causes {b}, or something hidden causes both",
            "o-o" => $"{a} and {b} are linked, and the data cannot say how",
            "--o" => $"{a} is a cause of {b}, or of how the rows were selected",
            _ => $"{a} and {b} are linked, with no direction given",
        };
    }

    private static string Doubtful(CausalEdge edge)
    {
        (string a, string b) = (edge.From, edge.To);
        string link = edge.HasFirmLink ? $"{a} and {b} are linked" : $"{a} and {b} may be linked";
        if (edge.DirectionConfidence is null)
        {
            return link;
        }

        string leans = edge.DirectionConfidence > EdgeSupport.CoinToss ? "the data leans" : "the data leans only faintly";
        return edge.Type switch
        {
            "<->" => $"{link}; {leans} to something hidden causing both",
            "o->" => $"{link}; {leans} to {a} causing {b}, or to something hidden causing both",
            _ => $"{link}; {leans} to {a} causing {b}",
        };
    }
}
