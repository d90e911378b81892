namespace CausalDiscovery;

/// <summary>Turns the names and patterns that a user gave into positions.</summary>
internal static class VariableSelection
{
    /// <summary>Each position once, in the order given. A pattern skips the variables that are taken; a name may not be one of them.</summary>
    public static int[] Of(IReadOnlyList<string> names, IEnumerable<string>? patterns, params int[] taken)
    {
        var selected = new List<int>();
        HashSet<int> used = [.. taken];
        foreach (string pattern in patterns ?? [])
        {
            int[] matches = Names.Match(names, pattern);
            if (Array.TrueForAll(matches, taken.Contains))
            {
                throw new CausalDiscoveryException(
                    "RepeatedVariable", FaultKind.InvalidArgument, $"The variable '{names[matches[0]]}' is given in two roles. Leave it out of one.");
            }

            selected.AddRange(matches.Where(used.Add));
        }

        return [.. selected];
    }

    /// <summary>The positions, in rising order, of the variables that are not hidden.</summary>
    public static int[] Observed(IReadOnlyList<string> names, IEnumerable<string>? hidden)
    {
        int[] observed = [.. Enumerable.Range(0, names.Count).Except(Of(names, hidden))];
        return observed.Length > 0 || names.Count == 0
            ? observed
            : throw new CausalDiscoveryException("AllVariablesHidden", FaultKind.InvalidArgument, "Every variable is hidden. Leave at least one in view.");
    }
}
