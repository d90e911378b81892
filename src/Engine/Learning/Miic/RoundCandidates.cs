using CausalDiscovery.Graphs;

namespace CausalDiscovery.Learning;

/// <summary>The variables that a round may use to separate a pair, given the round before.</summary>
/// <remarks>In that round's graph, a candidate is a neighbour but no child of one of the two, and lies on a simple path between them.</remarks>
internal sealed class RoundCandidates
{
    // Each variable's neighbours that are not its children.
    private readonly NodeSet[] _eligible;

    // Null where candidates need not lie on a path.
    private readonly BlockCutTree? _blocks;
    private readonly Constraints _constraints;

    /// <summary>For a first round. Without consistency, every neighbour is a candidate.</summary>
    public RoundCandidates(NodeSet[] initial, bool consistent, Constraints constraints)
    {
        _eligible = initial;
        _blocks = consistent ? new(initial) : null;
        _constraints = constraints;
    }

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
        int towardsY = _blocks?.BlockTowards(x, y) ?? 0;
        int towardsX = _blocks?.BlockTowards(y, x) ?? 0;
        NodeSet eligibleAtX = _eligible[x];
        NodeSet nearX = current[x];
        NodeSet nearY = current[y];
        foreach (int z in eligibleAtX)
        {
            bool isStillNear = nearX.Contains(z) || nearY.Contains(z);
            if (z != y && isStillNear && LeadsOn(x, z, y, towardsY))
            {
                found[count++] = z;
            }
        }

        foreach (int z in _eligible[y])
        {
            if (z == x || eligibleAtX.Contains(z))
            {
                continue;
            }

            bool isStillNear = nearX.Contains(z) || nearY.Contains(z);
            if (isStillNear && LeadsOn(y, z, x, towardsX))
            {
                found[count++] = z;
            }
        }

        return count;
    }

    /// <summary>Whether a neighbour of one end may lie on a path that carries information to the far end.</summary>
    /// <param name="block">The block by which paths leave the one end for the other.</param>
    private bool LeadsOn(int end, int neighbour, int far, int block)
    {
        // A forbidden link was never tested, so the path may run over it.
        bool mayLieOnPath = _blocks is null || _blocks.BlockOf(end, neighbour) == block || !_constraints.AllowsLink(neighbour, far);
        if (!mayLieOnPath)
        {
            return false;
        }

        // What can cause neither end separates nothing.
        return !_constraints.ForbidsCause(neighbour, end) || !_constraints.ForbidsCause(neighbour, far);
    }
}
