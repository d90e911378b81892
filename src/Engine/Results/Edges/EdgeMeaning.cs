namespace CausalDiscovery;

/// <summary>Puts an edge in plain words. Only a firm edge, or one that was never measured, is stated as a fact.</summary>
internal static class EdgeMeaning
{
    public static string Of(CausalEdge edge) =>
        edge.Support is { IsThroughHiddenCause: true } ? $"{edge.From} and {edge.To} are linked through a hidden cause that they share with others"
        : edge is { IsProvisional: true, Type: "-->" or "<->" } ? Provisional(edge)
        : edge.IsFirm == false ? Doubtful(edge)
        : edge.IsDelayed ? Delayed(edge)
        : Stated(edge);

    /// <summary>For the legend of a graph with time, where an arrowhead does not rule out an edge the other way.</summary>
    public static string OfSampleInTime(CausalEdge sample) => sample switch
    {
        { IsFirm: not false, Type: "o->" } => $"{sample.From} causes {sample.To}, or something hidden causes both",
        { IsFirm: not false, IsProvisional: false, Type: "<->" } => $"something hidden causes both {sample.From} and {sample.To}",
        _ => Of(sample),
    };

    private static string Later(CausalEdge edge) => DelayText.Later(edge.Lag, edge.Delay);

    private static string Delayed(CausalEdge edge)
    {
        (string a, string b) = (edge.From, edge.To);
        return edge.Type switch
        {
            "-->" => $"{a} is a cause of {b}{Later(edge)}",
            "<->" => $"{b} follows {a}{Later(edge)}, but not because of it: something hidden causes both",
            "o->" => $"{b} follows {a}{Later(edge)}: {a} causes it, or something hidden causes both",
            _ => $"{b} follows {a}{Later(edge)}",
        };
    }

    private static string Provisional(CausalEdge edge) => edge.Type == "-->"
        ? $"{edge.From} may cause {edge.To}{Later(edge)}; before the PAG, this arrow may be an arbitrary choice"
        : $"something hidden may cause both {edge.From} and {edge.To}{Later(edge)}; before the PAG, this may be an arbitrary choice";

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
        string link = edge.IsDelayed
            ? $"{b} {(edge.HasFirmLink ? "follows" : "may follow")} {a}{Later(edge)}"
            : $"{a} and {b} {(edge.HasFirmLink ? "are" : "may be")} linked";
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
