using System.ComponentModel;
using System.Globalization;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>The cells of the console's view of effects. It is public only because the module's format file must name it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EffectViews
{
    /// <summary>What is set, and in a series when the effect is taken.</summary>
    public static string Setting(CausalEffect answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        string set = string.Join(", ", answer.Parts.Select(part => $"{part.Cause} = {part.Level}"));
        string later = answer.Step is not { } step ? "" : step == 0 ? ", same step" : $", +{DelayText.Brief(step, answer.Delay)}";
        return TextWrap.Plain(set + later);
    }

    /// <summary>One of the answer's rates or means.</summary>
    public static string Amount(CausalEffect answer, double? amount) => amount is { } known ? EffectText.Amount(answer, known, CultureInfo.CurrentCulture) : "";

    public static string Estimate(CausalEffect answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return answer.IsIdentified ? Amount(answer, answer.Estimate) : "open";
    }

    public static string Interval(CausalEffect answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return answer.Lower is null ? "" : $"{Amount(answer, answer.Lower)} to {Amount(answer, answer.Upper)}";
    }

    public static string Change(CausalEffect answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return answer.HasNoEffect ? "none"
            : answer.Change is { } change ? Signed(change)
            : answer is { ChangeLower: { } lower, ChangeUpper: { } upper } ? $"{Signed(lower)} to {Signed(upper)}"
            : "";

        string Signed(double change) => EffectText.Change(answer, change, CultureInfo.CurrentCulture);
    }

    /// <summary>What the four columns of numbers leave of a usual console's line.</summary>
    internal static int RoomForSetting(IReadOnlyList<CausalEffect> answers)
    {
        const int LineWidth = 79;
        return LineWidth - Taken("Estimate", Estimate) - Taken("Bounds95", Interval) - Taken("Change", Change) - Taken("Observed", answer => Amount(answer, answer.Observed));

        int Taken(string heading, Func<CausalEffect, string> cell) => 1 + answers.Select(cell).Append(heading).Max(text => text.Length);
    }
}
