using System.Globalization;

namespace CausalDiscovery.Queries;

/// <summary>Puts effects in plain words. Only an identified one is stated as a single number.</summary>
internal static class EffectSentences
{
    private const int MostCaveats = 3;

    /// <summary>The answers to one question, with their sentences.</summary>
    /// <param name="rows">Of the whole table.</param>
    /// <param name="isAssumed">The user said what to adjust for.</param>
    public static CausalEffect[] OfLevels(CausalEffect[] answers, int rows, bool isAssumed)
    {
        answers = WithSameDigits(answers);
        string summary = $"{AsThingsAre(answers[0])} {Summary(answers, isAssumed)}";
        return Array.ConvertAll(answers, answer => answer with { Meaning = Meaning(answer, rows), Summary = summary });
    }

    public static CausalEffect[] OfRanking(CausalEffect[] ranked, bool maximize)
    {
        if (ranked.Length == 0)
        {
            return ranked;
        }

        ranked = WithSameDigits(ranked);
        string verb = maximize ? "raise" : "lower";
        CausalEffect? sure = Array.Find(ranked, answer => answer.IsIdentified && (maximize ? answer.ChangeLower > 0 : answer.ChangeUpper < 0));
        CausalEffect? open = Array.Find(ranked, answer => !answer.IsIdentified && (maximize ? answer.Surest.Rise : answer.Surest.Fall) > 0);
        string surest = sure is null
            ? $"No change is sure to {verb} that."
            : $"Of the changes that are sure to {verb} that, the best is to set {Setting(sure)}: {Amount(sure, sure.Estimate)}{Later(sure)}.";
        double? farthest = maximize ? open?.Estimates.Upper : open?.Estimates.Lower;
        string hopeful = open is null
            ? ""
            : $" Setting {Setting(open)} may take it as far as {Amount(open, farthest)}{Later(open)}, but the graph leaves that open. {open.SettledBy}";
        string summary = $"{AsThingsAre(ranked[0])} {surest}{hopeful}";
        return [.. ranked.Select((answer, index) => answer with { Rank = index + 1, Summary = summary })];
    }

    public static Message? SettledBy(Identification identification, IReadOnlyList<string> causes, string effect, IReadOnlyList<string> variables)
    {
        string set = EffectText.All(causes);
        IReadOnlyList<string> outside = identification.SettlingContext.Named(variables);
        IReadOnlyList<string> confounders = identification.LikelyConfounders.Named(variables);
        Message orOutside = identification.MayBeContextual
            ? Message.Of($" So does {new NamesSetting("Contextual", causes)}, if nothing at all causes {set}.")
            : Message.Of($"");
        return identification switch
        {
            { IsIdentified: true } => null,
            { SharedHiddenCause: { } hidden } =>
                Message.Of($"{hidden}, which the table lacks, drives both and may be all that links them. Only measuring it would settle this."),
            { Adjustments: [] } when causes.Count > 1 =>
                Message.Of($"Each cause by itself may be identified. If not, measure what drives both it and {effect}, and put that in the graph."),
            { Adjustments: [] } => Message.Of($"Measuring what drives both {set} and {effect}, and putting it in the graph, would settle it."),
            _ when outside.Count > 0 =>
                Message.Of($"If nothing causes {EffectText.Either(outside)}, measured or hidden, {new NamesSetting("Contextual", outside)} settles it."),
            _ when confounders.Count == 0 =>
                Message.Of($"If {effect} comes after {set}, and nothing drives both, {new NamesSetting("AdjustFor", [])} settles it."),
            _ => Message.Of(
                $"If {EffectText.All(confounders)} {(confounders.Count == 1 ? "comes" : "come")} before {set}, {effect} comes after, and nothing else drives both, "
                + $"{new NamesSetting("AdjustFor", confounders)} settles it.{orOutside}"),
        };
    }

    /// <param name="setting">Such as "Deploy is full".</param>
    public static string? Caveat(string setting, bool neverOccurs, OverlapGap? gap) =>
        neverOccurs ? $"There is no row in which {setting}."
        : gap is null ? null
        : FormattableString.Invariant($"There is no row in which {setting} while {gap.Where}, as in {Math.Max(1, 100 * gap.Share):0}% of rows.");

    public static string? Warning(CausalEffect[] answers)
    {
        string[] caveats = [.. answers.Where(answer => answer.Caveat is not null).DistinctBy(answer => (answer.Cause, answer.Level)).Select(answer => answer.Caveat!)];
        string more = caveats.Length > MostCaveats ? $" The property Caveat shows {caveats.Length - MostCaveats} more." : "";
        return caveats.Length == 0 ? null : $"{string.Join(' ', caveats.Take(MostCaveats))}{more} There the answer rests on a model, and not on rows.";
    }

    private static CausalEffect[] WithSameDigits(CausalEffect[] answers)
    {
        double? width = answers.Select(answer => answer.Upper - answer.Lower).Order().ElementAt(answers.Length / 2);
        return Array.ConvertAll(answers, answer => answer with { UsualWidth = width });
    }

    private static string Amount(CausalEffect answer, double? amount) => EffectText.Amount(answer, amount!.Value, CultureInfo.InvariantCulture);

    public static string AsThingsAre(CausalEffect answer) => answer.Outcome is null
        ? $"{answer.Effect} averages {Amount(answer, answer.Overall)}."
        : $"{answer.Effect} is {answer.Outcome} in {Amount(answer, answer.Overall)} of rows.";

    private static string Setting(CausalEffect answer) =>
        EffectText.All([.. answer.Parts.Select(part => $"{part.Cause} to {part.Level}")]) + (answer.Step is null ? "" : " for one step");

    public static string Later(CausalEffect answer) => answer.Step switch
    {
        null => "",
        0 => " in the same step",
        _ => DelayText.Later(answer.Step.Value, answer.Delay)[1..],
    };

    private static string Causes(CausalEffect answer) => EffectText.All([.. answer.Parts.Select(part => part.Cause)]);

    private static string Meaning(CausalEffect answer, int rows)
    {
        string would = answer.Outcome is null ? $"{answer.Effect} would average" : $"{answer.Effect} would be {answer.Outcome} in";
        string ofRows = answer.Outcome is null ? "" : " of rows";
        string now = $"against {Amount(answer, answer.Overall)} now";
        if (answer.HasNoEffect)
        {
            return $"Setting {Setting(answer)} would not change {answer.Effect}{Later(answer)}, whatever goes with it in the rows.";
        }

        if (answer.IsIdentified)
        {
            double count = Math.Round(answer.Change!.Value * rows);
            string counted = answer.Outcome is null || count == 0 || answer.Step is not null
                ? ""
                : FormattableString.Invariant($": about {Math.Abs(count):N0} {(count < 0 ? "fewer" : "more")} in {rows:N0}");
            return $"If you set {Setting(answer)}, {would} {Amount(answer, answer.Estimate)}{ofRows}{Later(answer)} "
                + $"(95% interval {Amount(answer, answer.Lower)} to {Amount(answer, answer.Upper)}), {now}{counted}.";
        }

        return answer.Lower is null
            ? $"No adjustment can tell what setting {Setting(answer)} would do to {answer.Effect}."
            : $"If you set {Setting(answer)}, {would} anything from {Amount(answer, answer.Lower)} to {Amount(answer, answer.Upper)}{ofRows}{Later(answer)}, {now}: "
                + "the graph does not settle it.";
    }

    private static string Summary(CausalEffect[] answers, bool isAssumed)
    {
        CausalEffect[] moved = Array.FindAll(answers, answer => !answer.HasNoEffect);
        if (moved.Length == 0)
        {
            string within = answers[^1].Step is > 0 and int last ? $" within {Plural.Of(last, "step")}" : "";
            return $"Setting {Causes(answers[0])} would not change that{within}: "
                + $"in this graph nothing leads from there to {answers[0].Effect}, whatever goes with it in the rows.";
        }

        CausalEffect lowest = moved.MinBy(answer => answer.Estimates.Lower)!;
        CausalEffect highest = moved.MaxBy(answer => answer.Estimates.Upper)!;
        return Array.Find(moved, answer => !answer.IsIdentified) is { } open ? OfRange(moved, open, lowest, highest) : OfEstimates(moved, lowest, highest, isAssumed);
    }

    private static string OfEstimates(CausalEffect[] answers, CausalEffect lowest, CausalEffect highest, bool isAssumed)
    {
        string other = ReferenceEquals(lowest, highest) ? "" : $", and {Amount(highest, highest.Estimate)}{Later(highest)} if you set {Setting(highest)}";
        string chance = Array.Exists(answers, answer => answer.ChangeLower > 0 || answer.ChangeUpper < 0) ? "" : " Chance alone could explain that.";
        string adjusted = lowest.AdjustedFor.Count == 0 ? "Nothing is adjusted for" : $"This is adjusted for {EffectText.All(lowest.AdjustedFor)}";
        return $"That would be {Amount(lowest, lowest.Estimate)}{Later(lowest)} if you set {Setting(lowest)}{other}.{chance} "
            + $"{adjusted}{(isAssumed ? ", on your word" : "")}.";
    }

    private static string OfRange(CausalEffect[] answers, CausalEffect open, CausalEffect lowest, CausalEffect highest)
    {
        if (lowest.Estimates.Lower == highest.Estimates.Upper && !open.MayHaveNoEffect)
        {
            return $"In this graph no adjustment can tell how much {Causes(open)} would change that. {open.SettledBy}";
        }

        // To name only the lowest and the highest would say which level helps, and the graphs disagree on just that.
        if (answers.Where(answer => answer.Surest is { Fall: > 0, Rise: > 0 }).MaxBy(answer => Math.Min(answer.Surest.Fall, answer.Surest.Rise)) is { } torn)
        {
            return $"The graph leaves open even which way {Causes(open)} would change that. If you set {Setting(torn)}, "
                + $"it may fall to {Amount(torn, torn.Estimates.Lower)} or rise to {Amount(torn, torn.Estimates.Upper)}{Later(torn)}. {open.SettledBy}";
        }

        List<string> ways = [];
        if (lowest.Surest.Fall > 0)
        {
            ways.Add($"fall as far as {Amount(lowest, lowest.Estimates.Lower)}{Later(lowest)} if you set {Setting(lowest)}");
        }

        if (highest.Surest.Rise > 0)
        {
            ways.Add($"rise as far as {Amount(highest, highest.Estimates.Upper)}{Later(highest)} if you set {Setting(highest)}");
        }

        string may = ways.Count == 0
            ? "No graph that remains shows a clear change."
            : $"It may {string.Join(", or ", open.MayHaveNoEffect ? ways.Append("not change at all") : ways)}.";
        return $"The graph leaves open how much {Causes(open)} would change that. {may} {open.SettledBy}";
    }
}
