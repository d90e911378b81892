namespace CausalDiscovery.Formats;

/// <summary>Places slots by a fixed number of sweeps over the layers, in time that grows little faster than their number.</summary>
internal static class SweepPlacement
{
    private const int OrderingSweeps = 24;
    private const int MostStraighteningSweeps = 60;
    private const int SlotVisits = 400_000;

    public static void Place(Grid grid, RunContext context)
    {
        Slot[][] layers = Layers(grid);
        Array.ForEach(layers, Pack);
        Sweep(layers, OrderingSweeps, context, (layer, downwards) =>
        {
            Slot[] ordered = [.. layer.OrderBy(slot => Wanted(slot, downwards ? slot.Above : slot.Below).X)];
            double[] places = Array.ConvertAll(ordered, slot => Wanted(slot, downwards ? slot.Above : slot.Below).X);
            ordered.CopyTo(layer, 0);
            Spread(layer, Array.ConvertAll(places, x => (x, 1.0)));
        });
        Straighten(grid, context);
    }

    /// <summary>Keeps each layer's order, and moves every slot towards those that it is joined to.</summary>
    public static void Straighten(Grid grid, RunContext context)
    {
        Slot[][] layers = Layers(grid);
        Array.ForEach(layers, Pack);
        int sweeps = Math.Clamp(SlotVisits / grid.Slots.Count, 8, MostStraighteningSweeps);
        Sweep(layers, sweeps, context, (layer, _) => Spread(layer, Array.ConvertAll(layer, slot => Wanted(slot, slot.Above.Concat(slot.Below)))));
        Lanes.Align(grid, layers);
    }

    private static Slot[][] Layers(Grid grid) => [.. grid.Slots.GroupBy(slot => slot.Layer).OrderBy(layer => layer.Key).Select(layer => layer.OrderBy(slot => slot.X).ToArray())];

    private static void Pack(Slot[] layer) => Spread(layer, Array.ConvertAll(layer, _ => (0.0, 1.0)));

    private static void Sweep(Slot[][] layers, int sweeps, RunContext context, Action<Slot[], bool> visit)
    {
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            context.ThrowIfCancelled();
            for (int i = 0; i < layers.Length; i++)
            {
                visit(layers[sweep % 2 == 0 ? i : layers.Length - 1 - i], sweep % 2 == 0);
            }
        }
    }

    private static (double X, double Weight) Wanted(Slot slot, IEnumerable<Slot> neighbours)
    {
        (double sum, double weight) = (0, 0);
        foreach (Slot other in neighbours)
        {
            (sum, weight) = (sum + (slot.Pull(other) * other.X), weight + slot.Pull(other));
        }

        return weight == 0 ? (slot.X, 1) : (sum / weight, weight);
    }

    private static void Spread(Slot[] layer, (double X, double Weight)[] wanted)
    {
        double[] places = Spacing.Nearest(wanted, i => layer[i].Width);
        for (int i = 0; i < layer.Length; i++)
        {
            layer[i].X = places[i];
        }
    }
}
