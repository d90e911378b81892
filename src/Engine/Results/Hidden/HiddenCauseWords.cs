namespace CausalDiscovery;

/// <summary>The ways to learn more of a hidden cause.</summary>
internal static class HiddenCauseRemedies
{
    public static readonly Remedy Describe = new("HiddenCauseQueries.Of");
}

/// <summary>How one variable differs in a hidden state.</summary>
/// <param name="Value">A level, or "higher" or "lower".</param>
/// <param name="IsUsual">Most of the state's rows have it.</param>
internal readonly record struct Tendency(string Variable, string Value, bool IsUsual);

/// <summary>Puts hidden causes in plain words. Only a firm one is stated as a fact.</summary>
internal static class HiddenCauseWords
{
    private const int MostNamed = 8;
    private const int MostAnnounced = 3;

    private static readonly string[] Numerals = ["four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];

    public static string Meaning(HiddenCause cause)
    {
        string drives = cause.IsFirm == false ? "may drive" : "drives";
        string follows = cause.Causes.Count == 0 ? "" : $"; it seems to depend on {Joined(cause.Causes)}";
        return cause.Kind == HiddenCauseKind.Pair
            ? $"something hidden {drives} both {Joined(cause.Variables)}"
            : $"one hidden cause {drives} {Joined(cause.Variables)}{follows}";
    }

    /// <summary>One warning for all firm causes of a run.</summary>
    public static Message Announcement(IReadOnlyList<HiddenCause> causes)
    {
        string found = string.Join(' ', causes.Take(MostAnnounced).Select(cause => $"Something that the table lacks drives {Names.List(cause.Variables)}."));
        string more = causes.Count > MostAnnounced ? $" So it is with {Plural.Of(causes.Count - MostAnnounced, "more group")}." : "";
        return $"{found}{more} The edges among them need not be causes. {HiddenCauseRemedies.Describe} says more.";
    }

    /// <param name="variables">How many the cause has. Those without a tendency are not named.</param>
    public static string State(double share, IEnumerable<Tendency> tendencies, int variables)
    {
        string[] clauses =
        [
            .. tendencies.GroupBy(tendency => (tendency.Value, tendency.IsUsual), tendency => tendency.Variable)
                .OrderByDescending(alike => alike.Count())
                .Select(alike => Clause([.. alike], alike.Key.Value, alike.Key.IsUsual, variables)),
        ];
        return $"in {Percent(share)} of rows {(clauses.Length == 0 ? "no one variable stands out" : string.Join("; ", clauses))}";
    }

    private static string Clause(string[] names, string value, bool isUsual, int variables)
    {
        string subject = names.Length == variables ? $"all {Numerals.ElementAtOrDefault(variables - 4) ?? FormattableString.Invariant($"{variables}")}" : Joined(names);
        string verb = (isUsual, names.Length) switch
        {
            (true, 1) => "tends to be",
            (true, _) => "tend to be",
            (false, 1) => "is more often",
            (false, _) => "are more often",
        };
        return $"{subject} {verb} {value}";
    }

    private static string Percent(double share) =>
        share is < 0.01 or > 0.99 ? FormattableString.Invariant($"{100 * share:0.##}%") : FormattableString.Invariant($"{100 * share:0}%");

    private static string Joined(IReadOnlyList<string> names) => names.Count > MostNamed + 1 ? Names.Few(names, MostNamed) : Names.Joined(names);
}
