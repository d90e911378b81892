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
    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        string shown = string.Join(", ", all.Take(MostListed).Select(name => $"'{name}'"));
        return all.Length > MostListed ? FormattableString.Invariant($"{shown} and {all.Length - MostListed} more") : shown;
    }

    private static CausalDiscoveryException Unknown(IReadOnlyList<string> names, string name, string noun)
    {
        string? nearest = names.Order(StringComparer.Ordinal).MinBy(known => Distance(known.ToUpperInvariant(), name.ToUpperInvariant()));
        string advice = nearest is null ? $"There are no {noun}s." : $"Did you mean '{nearest}'? The {noun}s are {List(names)}.";
        string id = $"Unknown{char.ToUpperInvariant(noun[0])}{noun[1..]}";
        return new(id, FaultKind.NotFound, $"There is no {noun} '{name}'. {advice}");
    }

    // Levenshtein's edit distance.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return row[b.Length];
    }
}
