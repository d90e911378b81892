namespace CausalDiscovery;

/// <summary>Finds the name that a user probably meant. A far-fetched guess misleads, so there may be none.</summary>
internal static class NearNames
{
    private const int LettersPerSlip = 3;
    private const int ShortestPart = 3;

    /// <summary>A name that is a few slips away or, failing that, the shortest with a word that starts as the typed one does.</summary>
    public static string? Nearest(IEnumerable<string> names, string typed)
    {
        string[] sorted = [.. names.Order(StringComparer.Ordinal)];
        string part = typed.Trim('*', '?', ' ');
        return sorted.Where(name => Slips(name, typed) <= Math.Max(name.Length, typed.Length) / LettersPerSlip).MinBy(name => Slips(name, typed))
            ?? sorted.Where(name => HasPart(name, part) || HasPart(part, name)).MinBy(name => Math.Abs(name.Length - part.Length));
    }

    private static bool HasPart(string name, string part) => part.Length >= ShortestPart
        && Enumerable.Range(0, name.Length).Any(at => StartsWord(name, at) && name.AsSpan(at).StartsWith(part, StringComparison.OrdinalIgnoreCase));

    private static bool StartsWord(string name, int at) => at == 0 || !char.IsLetter(name[at - 1]) || (char.IsLower(name[at - 1]) && char.IsUpper(name[at]));

    // The letters to add, drop, change or swap with their neighbour, whatever their case: the optimal string alignment distance.
    private static int Slips(string one, string other)
    {
        string a = one.ToUpperInvariant();
        string b = other.ToUpperInvariant();
        int[] beforeLast = [];
        int[] last = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            var row = new int[b.Length + 1];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int changed = last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, isSwap ? Math.Min(changed, beforeLast[j - 2] + 1) : changed);
            }

            beforeLast = last;
            last = row;
        }

        return last[b.Length];
    }
}
