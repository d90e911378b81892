namespace CausalDiscovery.Formats;

/// <summary>Renames the variables that a format cannot hold, keeps them distinct, and says so.</summary>
internal static class SafeNames
{
    public static string[] For(CausalGraph graph, string format, Func<string, string> mend, RunContext context)
    {
        string[] names = [.. graph.Variables];
        HashSet<string>? taken = null;
        var renamed = new List<string>();
        for (int i = 0; i < names.Length; i++)
        {
            string mended = mend(names[i]), name = mended;
            if (mended == names[i])
            {
                continue;
            }

            taken ??= [.. names];
            for (int number = 2; !taken.Add(name); number++)
            {
                name = FormattableString.Invariant($"{mended}_{number}");
            }

            renamed.Add($"{names[i]}' as '{name}");
            names[i] = name;
        }

        if (renamed.Count > 0)
        {
            context.Warn($"{format} cannot hold every name, so it has {Names.List(renamed)}. JSON keeps all names.");
        }

        return names;
    }

    public static string Replace(string name, Func<char, bool> isBarred, char substitute)
    {
        char[] characters = name.ToCharArray();
        for (int i = 0; i < characters.Length; i++)
        {
            characters[i] = isBarred(characters[i]) ? substitute : characters[i];
        }

        return new(characters);
    }

    /// <summary>For formats that quote names, but have no way to write a line break or another control character.</summary>
    public static string OnOneLine(string name) => Replace(name, character => char.IsControl(character) || character is '\u2028' or '\u2029' or >= '\uFFFE', ' ');
}
