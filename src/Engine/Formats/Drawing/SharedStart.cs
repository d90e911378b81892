namespace CausalDiscovery.Formats;

/// <summary>The words that all of a graph's names start with, such as a machine's name. Labels leave them out.</summary>
internal static class SharedStart
{
    private const int Shortest = 4;

    /// <summary>Empty if there are none worth leaving out. The names of hidden causes are the module's own, and do not count.</summary>
    public static string Of(CausalGraph graph)
    {
        string[] names = [.. graph.Variables.Where(name => graph.HiddenCauseNamed(name) is null)];
        if (names.Length < 2)
        {
            return "";
        }

        int shared = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        for (int length = shared; length >= Shortest; length--)
        {
            // A number alone is no name.
            if (Label.EndsWord(names[0][length - 1]) && Array.TrueForAll(names, name => name.Skip(length).Any(char.IsLetter)))
            {
                return names[0][..length];
            }
        }

        return "";
    }

    public static string Without(string start, string name) => name.StartsWith(start, StringComparison.Ordinal) ? name[start.Length..] : name;
}
