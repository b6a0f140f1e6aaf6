using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>How busy a part of a map is: its count from the log, or failing that the model's estimate.</summary>
internal static class Flows
{
    extension(SdagArc arc)
    {
        public double Flow => arc.Count ?? arc.Frequency;
    }

    extension(SdagNode node)
    {
        public double Flow => node.Count ?? node.Frequency;
    }
}
