namespace CausalDiscovery.Learning;

/// <summary>An unshielded triple X - Z - Y.</summary>
internal sealed class Triple
{
    public Triple(int x, int middle, int y, double weight)
    {
        Middle = middle;
        First = new(this, x);
        Second = new(this, y);
        Weight = weight;
    }

    /// <summary>Its number in the queue.</summary>
    public int Index { get; set; }

    public int Middle { get; }

    public Side First { get; }

    public Side Second { get; }

    /// <summary>Its three-point information. Below 0 it speaks for a collider.</summary>
    public double Weight { get; }

    /// <summary>The log-odds of the marks that it would decide. The surest triple is processed first.</summary>
    public double Priority { get; set; }

    public bool IsProcessed { get; set; }
}

/// <summary>One edge of a triple, with the log-odds of an arrowhead at the middle (inner) and at its end (outer).</summary>
internal sealed class Side(Triple triple, int end)
{
    public Triple Triple => triple;

    public int End => end;

    public double Inner { get; set; }

    public double Outer { get; set; }

    public bool InnerSettled { get; private set; }

    public bool OuterSettled { get; private set; }

    /// <summary>Fixes the mark at one of the edge's two variables, so that this triple no longer decides it.</summary>
    public void Settle(int node, double score)
    {
        if (node == end)
        {
            Outer = score;
            OuterSettled = true;
        }
        else
        {
            Inner = score;
            InnerSettled = true;
        }
    }
}
