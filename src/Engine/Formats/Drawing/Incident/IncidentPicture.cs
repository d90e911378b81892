using CausalDiscovery.Graphs;
using CausalDiscovery.Incidents;

namespace CausalDiscovery.Formats;

/// <summary>The graph with its roots, their followers and the symptom marked. Of a large graph, only the part around the first roots is drawn.</summary>
internal sealed class IncidentPicture
{
    private const int MostVariablesWhole = 20;
    private const int MostRoots = 5;
    private const int MostVariables = 150;
    private const double Margin = 8;
    private const double LegendWidth = 600;

    private readonly Diagnosis _diagnosis;
    private readonly string[] _names;
    private readonly HashSet<string> _shown;
    private readonly HashSet<string> _followers;

    public IncidentPicture(Diagnosis diagnosis)
    {
        _diagnosis = diagnosis;
        _names = diagnosis.Rows.Names;
        Verdict[] first = [.. diagnosis.Roots.Take(MostRoots)];
        IEnumerable<int> roots = first.SelectMany(root => root.Members.Prepend(root.Variable));
        IEnumerable<int> touched =
        [
            .. diagnosis.Symptom is { } symptom ? new[] { symptom } : [],
            .. roots,
            .. roots.SelectMany(diagnosis.PathFrom),
            .. first.SelectMany(diagnosis.FollowersOf).Select(follower => follower.Variable),
            .. roots.SelectMany(root => diagnosis.Map.Causes[root], (_, link) => link.Cause),
        ];
        _followers = [.. diagnosis.Followers.Select(follower => follower.Variable).Concat(diagnosis.Roots.SelectMany(root => root.Members)).Select(variable => _names[variable])];
        _shown = [.. _names.Length <= MostVariablesWhole ? _names : touched.Distinct().Take(MostVariables).Select(variable => _names[variable])];
    }

    public void Draw(SvgCanvas page, RunContext context)
    {
        if (_shown.Count == 0)
        {
            return;
        }

        CausalGraph graph = GraphBuilder.FromEdges(_shown, Edges(), _diagnosis.Graph?.Stage ?? GraphStage.Given);
        var drawn = new DrawnEdges([graph]);
        Scene scene = GraphLayout.Of(graph, drawn, context);
        string symptom = _diagnosis.Symptom is null ? "" : """<span class="key symptom"></span>symptom""";
        string part = _shown.Count == _names.Length ? "" : FormattableString.Invariant($"<br>It shows {_shown.Count:N0} of the {_names.Length:N0} variables: those around the first roots.");
        page.Write($"""<figcaption class="quiet"><span class="key root"></span>root<span class="key follower"></span>followed{symptom}<span class="key"></span>other{part}</figcaption>""");

        // A wide picture scrolls, where shrinking would make it unreadable.
        (double width, double height) = (Math.Ceiling(scene.Width + (2 * Margin)), Math.Ceiling(scene.Height + (2 * Margin)));
        page.Write($"""<svg role="img" aria-label="The graph" width="{width}" height="{height}" viewBox="{-Margin} {-Margin} {width} {height}" style="min-width: {0.6 * width:0}px" font-size="{GraphLayout.FontSize}" fill="#0f172a">""");
        SvgPicture.Draw(page, scene with { Boxes = [] }, graph.Variables, drawn);
        foreach (Box box in scene.Boxes.OrderBy(box => box.Node))
        {
            DrawBox(page, box, graph.Variables[box.Node]);
        }

        var legend = new Legend(graph, LegendWidth);
        page.Write($"""</svg><svg width="{legend.Width:0}" height="{legend.Height:0}" viewBox="0 0 {legend.Width:0} {legend.Height:0}">""");
        legend.Draw(page, default, scale: 1);
        page.Write($"</svg>");
    }

    private static CausalEdge Arrow(string cause, string effect) => new(cause, EdgeMark.Tail, EdgeMark.Arrow, effect);

    private void DrawBox(SvgCanvas page, Box box, string name)
    {
        int rank = 1 + Array.FindIndex(_diagnosis.Roots, root => root.Result.Variable == name);
        string role = rank > 0 ? "root" : _followers.Contains(name) ? "follower" : "other";
        string marks = (_diagnosis.Symptom is { } symptom && _names[symptom] == name ? " symptom" : "") + (_shown.Contains(name) ? "" : " hidden");
        page.Write($"""<a class="{role}{marks}"{(rank > 0 ? FormattableString.Invariant($" href=\"#root{rank}\"") : "")}>""");
        page.Draw(box, name);
        page.Write($"</a>");
    }

    // A hidden root takes the place of the edges among its variables. A move that was traced where the graph has no edge gets one without a direction.
    private List<CausalEdge> Edges()
    {
        Verdict[] hidden = Array.FindAll(_diagnosis.Roots, root => root.Result.IsHidden);
        HashSet<string>[] groups = Array.ConvertAll(hidden, root => _diagnosis.Graph!.HiddenCauses.First(cause => cause.Name == root.Result.Variable).Variables.ToHashSet());
        IEnumerable<CausalEdge> ofMap = _names.SelectMany((name, variable) => _diagnosis.Map.Causes[variable].Select(link => Arrow(_names[link.Cause], name)));
        bool namesColumns = _diagnosis.Graph is not null && !_diagnosis.Map.IsKnown;
        IEnumerable<CausalEdge> given = namesColumns ? _diagnosis.Graph!.Edges : ofMap.DistinctBy(PairOf);
        IEnumerable<CausalEdge> traced = _diagnosis.Followers.SelectMany(follower => _diagnosis.MovedCausesOf(follower.Variable)
            .Select(cause => new CausalEdge(_names[cause], EdgeMark.Circle, EdgeMark.Circle, _names[follower.Variable])));
        IEnumerable<CausalEdge> all = given.Concat(traced.ExceptBy(given.Select(PairOf), PairOf));
        return
        [
            .. all.Where(edge => _shown.Contains(edge.From) && _shown.Contains(edge.To) && !Array.Exists(groups, group => group.Contains(edge.From) && group.Contains(edge.To))),
            .. hidden.Zip(groups).SelectMany(root => root.Second.Where(_shown.Contains).Select(member => Arrow(root.First.Result.Variable, member))),
        ];

        static (string, string) PairOf(CausalEdge edge) => string.CompareOrdinal(edge.From, edge.To) < 0 ? (edge.From, edge.To) : (edge.To, edge.From);
    }
}
