namespace CausalDiscovery.Graphs;

/// <summary>Small sets of variables as arrays in rising order.</summary>
internal static class Sorted
{
    public static int[] With(int[] set, int member)
    {
        int place = 0;
        while (place < set.Length && set[place] < member)
        {
            place++;
        }

        if (place < set.Length && set[place] == member)
        {
            return set;
        }

        var larger = new int[set.Length + 1];
        Array.Copy(set, larger, place);
        Array.Copy(set, place, larger, place + 1, set.Length - place);
        larger[place] = member;
        return larger;
    }

    public static int[] Union(int[] set, int[] more)
    {
        foreach (int member in more)
        {
            set = With(set, member);
        }

        return set;
    }

    /// <summary>The order is kept, whatever it is.</summary>
    public static int[] Without(int[] set, int member)
    {
        int place = Array.IndexOf(set, member);
        return place < 0 ? set : [.. set.AsSpan(0, place), .. set.AsSpan(place + 1)];
    }

    /// <summary>The set with the member added or, if it was there, removed.</summary>
    public static int[] Toggle(int[] set, int member) => Array.IndexOf(set, member) < 0 ? With(set, member) : Without(set, member);
}
