using System.Globalization;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>How frequency shows in a model's map: darker nodes, and darker and heavier arcs.</summary>
internal sealed class MapStyle(Sdag model)
{
    private const string DarkInk = "#14212e";

    // The step from the third shade to the fourth is wide, so that dark or white text always has a contrast of 4.5.
    private static readonly (string Fill, string Border, string Ink)[] Shades =
    [
        ("#f3f7fb", "#b4c4d6", DarkInk),
        ("#d9e8f6", "#98b6d5", DarkInk),
        ("#aacdec", "#6d9fcd", DarkInk),
        ("#3274b5", "#265d94", "#ffffff"),
        ("#17497f", "#103760", "#ffffff"),
    ];

    private readonly double busiestNode = model.Nodes.Max(node => node.Kind == NodeKind.Activity ? node.Frequency : 0);
    private readonly double busiestArc = model.Arcs.Max(arc => arc.Frequency);

    /// <summary>The indexes of the model's arcs.</summary>
    public int[] HeaviestFirst =>
        field ??= [.. Enumerable.Range(0, model.Arcs.Count).OrderByDescending(arc => model.Arcs[arc].Frequency)];

    public (string Fill, string Border, string Ink) Colours(SdagNode node) => node.Kind switch
    {
        NodeKind.Input => ("#dcf3e3", "#2c8a4f", DarkInk),
        NodeKind.Output => ("#fbe3e0", "#bd4438", DarkInk),
        _ => Shades[Math.Min((int)(Weight(node.Frequency, busiestNode) * Shades.Length), Shades.Length - 1)],
    };

    public double Width(SdagArc arc) => Math.Round(1.2 + (5 * Math.Pow(Weight(arc.Frequency, busiestArc), 1.5)), 1);

    public string Colour(SdagArc arc)
    {
        double weight = Weight(arc.Frequency, busiestArc);
        return string.Create(
            CultureInfo.InvariantCulture, $"#{Mix(0x9a, 0x2b):x2}{Mix(0xa7, 0x3a):x2}{Mix(0xb6, 0x4d):x2}");

        int Mix(int light, int dark) => (int)Math.Round(light + ((dark - light) * weight));
    }

    /// <summary>How hard a layout should try to keep an arc short and straight: 1 to 10.</summary>
    public int Pull(SdagArc arc) => 1 + (int)(9 * Weight(arc.Frequency, busiestArc));

    // The root keeps one busy loop from washing out the rest of the map.
    private static double Weight(double frequency, double busiest) =>
        busiest > 0 ? Math.Sqrt(Math.Min(frequency / busiest, 1)) : 0;
}
