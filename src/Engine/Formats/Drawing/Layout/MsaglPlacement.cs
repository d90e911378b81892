using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;

namespace CausalDiscovery.Formats;

/// <summary>Has MSAGL order each layer for few crossings and place its slots for straight lines.</summary>
internal static class MsaglPlacement
{
    /// <summary>From here on MSAGL places slots by a quick method that wastes much room, and only its order is worth keeping.</summary>
    public const int FewestSlotsSpreadWide = 400;

    private const double AnyHeight = 10;

    public static void Place(Grid grid, RunContext context)
    {
        var geometry = new GeometryGraph();
        Dictionary<Slot, Node> nodes = grid.Slots.ToDictionary(slot => slot, slot => new Node(CurveFactory.CreateRectangle(slot.Width, AnyHeight, default)));
        grid.Slots.ForEach(slot => geometry.Nodes.Add(nodes[slot]));
        grid.Slots.ForEach(slot => slot.Below.ForEach(lower => geometry.Edges.Add(new(nodes[slot], nodes[lower]) { Weight = slot.Pull(lower) })));
        var settings = new SugiyamaLayoutSettings { NodeSeparation = 0, MinNodeWidth = 1, MinNodeHeight = 1, RepetitionCoefficientForOrdering = 3, BrandesThreshold = FewestSlotsSpreadWide };
        settings.EdgeRoutingSettings.EdgeRoutingMode = EdgeRoutingMode.None;
        var cancel = new CancelToken();
        using (context.Cancellation.Register(() => cancel.Canceled = true))
        {
            new LayeredLayout(geometry, settings).Run(cancel);
        }

        grid.Slots.ForEach(slot => slot.X = nodes[slot].Center.X);
    }
}
