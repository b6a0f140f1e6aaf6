using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>How busy a part of a map is: its count from the log, or failing that the model's estimate.</summary>
internal static class Flows
{
    extension(SdagArc arc)
    {
        public double Flow => arc.Count ?? arc.Frequency;

        /// <summary>Without the work itself, where the log tells the two apart.</summary>
        public WaitingTime? Waiting => arc.Wait ?? arc.Time;
    }

    extension(SdagNode node)
    {
        public double Flow => node.Count ?? node.Frequency;

        public bool IsTerminal => node.Kind is NodeKind.Input or NodeKind.Output;
    }

    extension(Sdag map)
    {
        public double EventsShown => map.Nodes.Sum(node =>
            node.Kind == NodeKind.Activity ? node.Flow : node.Members.Sum(member => member.Count ?? 0));

        /// <summary>The steps on arcs, and those within groups: all of a visit's events but its first.</summary>
        public double StepsShown => map.Arcs.Sum(arc => arc.Flow) + map.Nodes.Sum(node =>
            node.Kind == NodeKind.Group ? node.Members.Sum(member => member.Count ?? 0) - node.Flow : 0);
    }
}
