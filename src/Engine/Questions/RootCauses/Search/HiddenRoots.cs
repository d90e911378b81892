using CausalDiscovery.Queries;

namespace CausalDiscovery.Incidents;

/// <summary>Where the variables of a hidden cause moved together, it is the root, and they all followed it.</summary>
internal static class HiddenRoots
{
    // So many members must have moved, and this share of them, for the group to have moved as one.
    private const int FewestMoved = 3;
    private const double LeastShareMoved = 0.6;
    private const double LeastConfidence = 0.5;

    public static Verdict[] InPlaceOfMembers(Verdict[] verdicts, CausalGraph? graph, string[] names, RootSearch search, Func<int, string[]> pathFrom)
    {
        foreach (HiddenCause hidden in (graph?.HiddenCauses ?? []).Where(hidden => hidden is { Name: not null, Confidence: >= LeastConfidence }))
        {
            int[] members = [.. hidden.Variables.Select(name => Array.IndexOf(names, name)).Where(member => member >= 0)];
            int[] moved = Array.FindAll(members, search.HasMoved);
            Verdict[] roots = Array.FindAll(verdicts, verdict => verdict is { Result.Role: IncidentRole.Root, Members: [] } && moved.Contains(verdict.Variable));
            if (roots.Length > 0 && moved.Length >= Math.Max(FewestMoved, LeastShareMoved * members.Length))
            {
                verdicts = [.. verdicts.Select(verdict => Following(verdict, hidden, moved, roots)), RootOf(hidden, moved, roots, pathFrom)];
            }
        }

        return verdicts;
    }

    private static Verdict Following(Verdict verdict, HiddenCause hidden, int[] moved, Verdict[] roots)
    {
        bool follows = verdict.Members.Length == 0 && (moved.Contains(verdict.Variable) || Array.Exists(roots, root => root.Result.Variable == verdict.Result.Follows));
        return !follows ? verdict : verdict with
        {
            Result = verdict.Result with
            {
                Role = IncidentRole.Follower,
                Follows = hidden.Name,
                Share = null,
                ExpectedValue = null,
                Meaning = $"{verdict.Story.Sentence()} It followed {hidden.Name}.",
            },
        };
    }

    // What it was and is can be told only by a member, so the clearest speaks for it.
    private static Verdict RootOf(HiddenCause hidden, int[] moved, Verdict[] roots, Func<int, string[]> pathFrom)
    {
        Verdict clearest = roots.MaxBy(root => (root.Result.Share, root.Result.Score))!;
        RootCause member = clearest.Result;
        string[] path = pathFrom(clearest.Variable);
        string[] fromLastMember = path[Math.Max(0, Array.FindLastIndex(path, hidden.Variables.Contains))..];
        return clearest with
        {
            Members = moved,
            Result = member with
            {
                Variable = hidden.Name!,
                IsHidden = true,
                Before = $"{member.Variable} {member.Before}",
                After = $"{member.Variable} {member.After}",
                Path = path.Length == 0 ? null : string.Join(" --> ", fromLastMember.Prepend(hidden.Name)),
                Share = member.Share is null ? null : roots.Sum(root => root.Result.Share),
                Meaning = $"Something unmeasured drives {EffectText.All(hidden.Variables)}, and {(moved.Length == hidden.Variables.Count ? "all" : "most")} of these moved together. {clearest.Story.Sentence()}",
            },
        };
    }
}
