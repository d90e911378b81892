namespace CausalDiscovery;

/// <summary>Finds a column or variable by the name that a user typed.</summary>
internal static class Names
{
    private const int MostListed = 12;

    /// <summary>The position of the exact name, else of the only one that differs in case alone, else -1.</summary>
    public static int Find(IReadOnlyList<string> names, string name)
    {
        int found = -1, matches = 0;
        for (int i = 0; i < names.Count; i++)
        {
            if (names[i] == name)
            {
                return i;
            }

            if (string.Equals(names[i], name, StringComparison.OrdinalIgnoreCase))
            {
                (found, matches) = (i, matches + 1);
            }
        }

        return matches == 1 ? found : -1;
    }

    /// <summary>As <see cref="Find"/>, but an unknown name is an error.</summary>
    public static int Require(IReadOnlyList<string> names, string name, string noun = "variable")
    {
        int index = Find(names, name);
        return index >= 0 ? index : throw Unknown(names, name, noun);
    }

    /// <summary>The positions that a name or a pattern with * and ? stands for. A real name is never a pattern.</summary>
    public static int[] Match(IReadOnlyList<string> names, string pattern, string noun = "variable") =>
        Matching(names, pattern) is [_, ..] matches ? matches : throw Unknown(names, pattern, noun);

    /// <summary>As <see cref="Match"/>, but there may be none.</summary>
    public static int[] Matching(IReadOnlyList<string> names, string pattern)
    {
        int index = Find(names, pattern);
        if (index >= 0)
        {
            return [index];
        }

        string expression = pattern.Replace("\\", "\\\\", StringComparison.Ordinal);
        return pattern.AsSpan().ContainsAny('*', '?')
            ? [.. Enumerable.Range(0, names.Count).Where(i => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(expression, names[i]))]
            : [];
    }

    public static IReadOnlyList<string> Named(this int[] positions, IReadOnlyList<string> names) =>
        new FixedList<string>(Array.ConvertAll(positions, position => names[position]));

    /// <summary>The first few names in quotes, for a message.</summary>
    public static string List(IEnumerable<string> names) => Few(names.Select(name => $"'{name}'"), MostListed);

    /// <summary>The first few items as they are, and how many more there are.</summary>
    public static string Few(IEnumerable<string> items, int most)
    {
        string[] all = [.. items];
        string shown = string.Join(", ", all.Take(most));
        return all.Length > most ? FormattableString.Invariant($"{shown} and {all.Length - most} more") : shown;
    }

    /// <summary>One or more items as in a sentence, such as "A, B and C".</summary>
    public static string Joined(IReadOnlyList<string> items, string word = "and") =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} {word} {items[^1]}";

    private static CausalDiscoveryException Unknown(IReadOnlyList<string> names, string name, string noun)
    {
        Message advice =
            names.Count == 0 ? $"There are no {noun}s."
            : NearNames.Nearest(names, name) is { } nearest ? $"Did you mean '{nearest}'? The {noun}s are {List(names)}."
            : names.All(IsNumberedColumn) ? Message.Of($"The table was read without a header, so its {noun}s are {List(names)}. Name them with {new Setting("Header")}.")
            : $"Choose from {List(names)}.";
        string id = $"Unknown{char.ToUpperInvariant(noun[0])}{noun[1..]}";
        return new(id, FaultKind.NotFound, $"There is no {noun} '{name}'. {advice}");
    }

    private static bool IsNumberedColumn(string name) => name.StartsWith("Column", StringComparison.Ordinal) && char.IsAsciiDigit(name[^1]);
}
