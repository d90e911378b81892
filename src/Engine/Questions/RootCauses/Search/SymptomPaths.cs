namespace CausalDiscovery.Incidents;

/// <summary>The likeliest way from each variable to the symptom: by the moves that were traced if it can, and else by the graph.</summary>
internal sealed class SymptomPaths
{
    private const int NoWay = -1;

    // What a step costs: one that was traced, one of the graph from a variable that moved or that did not, and one to another measure of a service.
    private const double Traced = 1;
    private const double FromMoved = 3;
    private const double FromCalm = 10;
    private const double WithinService = 100;

    private readonly int[] _next;
    private readonly int _symptom;

    /// <param name="search">Null to go by the graph alone.</param>
    public SymptomPaths(int symptom, CauseMap map, RootSearch? search)
    {
        _symptom = symptom;
        _next = Array.ConvertAll(map.Causes, _ => NoWay);
        var waiting = new PriorityQueue<(int Variable, int Next), (double Cost, int Variable, int Next)>();
        waiting.Enqueue((symptom, symptom), default);
        while (waiting.TryDequeue(out (int Variable, int Next) step, out (double Cost, int, int) soFar))
        {
            if (_next[step.Variable] == NoWay)
            {
                _next[step.Variable] = step.Next;
                foreach ((int cause, double cost) in StepsInto(step.Variable))
                {
                    waiting.Enqueue((cause, step.Variable), (soFar.Cost + cost, cause, step.Variable));
                }
            }
        }

        IEnumerable<(int, double)> StepsInto(int variable) =>
        [
            .. (search?.ExplanationOf(variable).MovedCauses ?? []).Select(cause => (cause, IsInGraph(cause, variable) ? Traced : FromMoved)),
            .. map.Causes[variable].Select(link => (link.Cause, search?.HasMoved(link.Cause) == true ? FromMoved : FromCalm)),
            .. map.Beside(variable).Select(other => (other, WithinService)),
        ];

        bool IsInGraph(int cause, int effect) => Array.Exists(map.Causes[effect], link => link.Cause == cause);
    }

    public int Count => _next.Count(next => next != NoWay);

    public bool Reaches(int variable) => _next[variable] != NoWay;

    /// <summary>With both ends. Empty if there is no way.</summary>
    public List<int> From(int variable)
    {
        List<int> path = Reaches(variable) ? [variable] : [];
        while (path.Count > 0 && path[^1] != _symptom)
        {
            path.Add(_next[path[^1]]);
        }

        return path;
    }
}
