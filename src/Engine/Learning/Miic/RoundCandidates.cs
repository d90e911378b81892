using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The variables that a round may use to separate a pair, given the round before.</summary>
internal sealed class RoundCandidates
{
    private readonly NodeSet[] _eligible;
    private readonly BlockCutTree? _blocks;
    private readonly Constraints _constraints;

    /// <summary>For a first round. Without consistency, every neighbour is a candidate.</summary>
    public RoundCandidates(NodeSet[] initial, bool consistent, Constraints constraints) =>
        (_eligible, _blocks, _constraints) = (initial, consistent ? new(initial) : null, constraints);

    public RoundCandidates(MixedGraph previous, Constraints constraints)
    {
        _constraints = constraints;
        NodeSet[] neighbours = NodeSet.Many(previous.Count);
        _eligible = NodeSet.Many(previous.Count);
        for (int node = 0; node < previous.Count; node++)
        {
            foreach (Link link in previous.Links(node))
            {
                neighbours[node].Add(link.Node);
                if (!link.IsChild)
                {
                    _eligible[node].Add(link.Node);
                }
            }
        }

        _blocks = new(neighbours);
    }

    /// <summary>Lists the pair's candidates that are still adjacent to one of the two, and gives their number.</summary>
    public int List(int x, int y, NodeSet[] current, int[] found)
    {
        int count = 0;
        int towardsY = _blocks?.BlockTowards(x, y) ?? 0, towardsX = _blocks?.BlockTowards(y, x) ?? 0;
        (NodeSet ofX, NodeSet nearX, NodeSet nearY) = (_eligible[x], current[x], current[y]);
        foreach (int z in ofX)
        {
            if (z != y && (nearX.Contains(z) || nearY.Contains(z)) && LeadsOn(x, z, y, towardsY))
            {
                found[count++] = z;
            }
        }

        foreach (int z in _eligible[y])
        {
            if (z != x && !ofX.Contains(z) && (nearX.Contains(z) || nearY.Contains(z)) && LeadsOn(y, z, x, towardsX))
            {
                found[count++] = z;
            }
        }

        return count;
    }

    // The path may run over a forbidden link, which was never tested. What can cause neither end separates nothing.
    private bool LeadsOn(int end, int neighbour, int far, int block) =>
        (_blocks is null || _blocks.BlockOf(end, neighbour) == block || !_constraints.AllowsLink(neighbour, far))
        && !(_constraints.ForbidsCause(neighbour, end) && _constraints.ForbidsCause(neighbour, far));
}
