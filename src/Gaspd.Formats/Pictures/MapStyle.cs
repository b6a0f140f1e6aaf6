using System.Globalization;
using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>The colours, line widths and words of one picture of a model, whatever its format.</summary>
/// <param name="Nodes">By node id.</param>
/// <param name="Arcs">In the order of the model's arcs.</param>
/// <param name="Note">What the numbers mean, and how much of the log they explain.</param>
/// <param name="Legend">A sample of each kind of arc, labelled with its meaning.</param>
internal sealed record MapStyle(NodeStyle[] Nodes, ArcStyle[] Arcs, string Note, ArcStyle[] Legend)
{
    public const string DarkInk = "#14212e";
    public const string SoftInk = "#566575";

    // Waits range from seconds to years, so each colour covers this many times the total of the one before.
    private const double WaitRatio = 3;

    /// <summary>For the boxes of a picture whose colours are on its arcs.</summary>
    public static readonly Shade Plain = new("#f3f5f8", "#9aa7b6");

    private static readonly Shade Start = new("#dcf3e3", "#2c8a4f");
    private static readonly Shade End = new("#fbe3e0", "#bd4438");

    // The step from the third shade to the fourth is wide, so that dark or white text always has a contrast of 4.5.
    private static readonly Shade[] Shades =
    [
        new("#f3f7fb", "#b4c4d6"),
        new("#d9e8f6", "#98b6d5"),
        new("#b5d4ef", "#6d9fcd"),
        new("#27619e", "#1e5187", "#ffffff", "#ffd699"),
        new("#153f6e", "#103760", "#ffffff", "#ffc978"),
    ];

    // Each is darker than the last, so their order shows without colour vision too.
    private static readonly string[] WaitColours = ["#dcb25a", "#e07f26", "#c4432f", "#8c1d54", "#3f1050"];

    public static bool HasTimes(Sdag model) => model.Arcs.Any(arc => arc.Time is not null)
        || model.Nodes.Any(node => (node.Time ?? node.Work) is not null);

    /// <exception cref="BadInputException">Times are wanted, and the model has none.</exception>
    public static MapStyle Of(MapFlow flow, MapMeasure measure) =>
        measure == MapMeasure.Counts ? OfCounts(flow)
        : HasTimes(flow.Model) ? OfTimes(flow)
        : throw new BadInputException(
            "This map has no waiting times. They need a log with times, and an arc between two activities.");

    private static MapStyle OfCounts(MapFlow flow)
    {
        Sdag model = flow.Model;

        // A node that cases pass several times must not make all the others pale.
        double busiest = Math.Min(model.Nodes.Max(node => node.IsTerminal ? 0 : node.Flow), 1.5 * model.Nodes[0].Flow);
        NodeStyle[] nodes = Boxes(flow, node =>
            Shades[Math.Min((int)(MapFlow.Weight(node.Flow, busiest) * Shades.Length), Shades.Length - 1)]);
        ArcStyle[] arcs = [.. model.Arcs.Select((arc, index) =>
        {
            // The main path stays heavy after cases have left it, and a self-loop is too small for a heavy line.
            double weight = flow.Weight(index);
            weight = flow.IsMain[index] && arc.Flow > 0 ? 0.5 + (0.5 * weight)
                : arc.From == arc.To ? 0.7 * weight
                : 0.85 * weight;
            return new ArcStyle(weight, Grey(weight), Caption.Count(arc.Count, arc.Frequency));
        })];
        return new MapStyle(nodes, arcs, NoteOn(flow, nodes), []);
    }

    private static MapStyle OfTimes(MapFlow flow)
    {
        Sdag model = flow.Model;
        double longest = Math.Max(model.Arcs.Max(arc => arc.Waiting?.Total ?? 0), 0);
        (int steps, bool working) = (WaitColours.Length, model.Counts is { WorkingHours: true });
        NodeStyle[] nodes = [.. Boxes(flow, _ => Plain).Zip(model.Nodes, (look, node) =>
            (node.Time ?? node.Work) is WaitingTime time ? look with { Count = Label(time.Mean) } : look)];
        string inside = (model.Nodes.Any(node => node.Work is not null) ? " A box's time is its mean work." : "")
            + (model.HasGroups ? " A group's time is its mean visit." : "");
        return new MapStyle(
            nodes,
            [.. model.Arcs.Select(arc => arc.Waiting is WaitingTime time
                ? Wait(time.Total, Label(time.Mean)) with
                {
                    Detail = (time.Count ?? arc.Count) is long count ? $"×{Caption.Whole(count)}" : "",
                }
                : new ArcStyle(0, Grey(0), ""))],
            $"{NoteOn(flow, nodes)}{inside}{(working ? " Only working hours count." : "")} "
                + "Labels: mean wait × steps timed. Colour and width: total wait, up to",
            [.. Enumerable.Range(0, steps).Select(step => Wait(Limit(step), Label(Limit(step))))]);

        string Label(double seconds) => Caption.Duration(seconds, working);

        double Limit(int step) => longest / Math.Pow(WaitRatio, steps - 1 - step);

        ArcStyle Wait(double total, string label) => new(
            0.15 + (0.85 * MapFlow.Weight(total, longest)),
            WaitColours[Enumerable.Range(0, steps).First(step => total <= Limit(step))],
            label);
    }

    private static NodeStyle[] Boxes(MapFlow flow, Func<SdagNode, Shade> shadeOf)
    {
        Sdag model = flow.Model;
        (long[] arriving, long[] leaving) = (new long[model.Nodes.Count], new long[model.Nodes.Count]);
        foreach (SdagArc arc in model.Arcs)
        {
            arriving[arc.To] += arc.Count ?? 0;
            leaving[arc.From] += arc.Count ?? 0;
        }

        return [.. model.Nodes.Select(node => new NodeStyle(
            node.Kind switch { NodeKind.Input => Start, NodeKind.Output => End, _ => shadeOf(node) },
            Caption.Count(model, node),
            node.Kind != NodeKind.Input && node.Count - arriving[node.Id] is > 0 and long more
                ? $"{Caption.Whole(more)}→"
                : "",
            node.Kind != NodeKind.Output && node.Count - leaving[node.Id] is > 0 and long less
                ? $"→{Caption.Whole(less)}"
                : "")
        {
            Rows = node.Kind == NodeKind.Group ? GroupRow.Of(node, flow.Arranged.Nodes[node.Id]) : [],
            Unused = node.Count == 0,
        })];
    }

    private static string NoteOn(MapFlow flow, NodeStyle[] nodes) =>
        Caption.Coverage(flow.Model, chosen: flow.Model != flow.Arranged)
        + (nodes.Any(node => node.Arriving != "" || node.Leaving != "")
            ? " In a box, n→ arrive and →n leave by no drawn arc."
            : "");

    private static string Grey(double weight)
    {
        return string.Create(
            CultureInfo.InvariantCulture, $"#{Mix(0xb4, 0x1f):x2}{Mix(0xbe, 0x2d):x2}{Mix(0xca, 0x3f):x2}");

        int Mix(int light, int dark) => (int)Math.Round(light + ((dark - light) * weight));
    }
}

/// <summary>The colours of a box. <paramref name="Alert"/> is for what its arcs leave unexplained.</summary>
internal sealed record Shade(string Fill, string Border, string Ink = MapStyle.DarkInk, string Alert = "#8f3f00");

/// <summary>A box with its count, and how many arrive and leave by no drawn arc, if any.</summary>
internal sealed record NodeStyle(Shade Shade, string Count, string Arriving = "", string Leaving = "")
{
    public string Numbers => $"{Arriving}  {Count}  {Leaving}".Trim();

    /// <summary>What a group lists. Empty for any other node.</summary>
    public GroupRow[] Rows { get; init; } = [];

    /// <summary>Whether no counted case gets there.</summary>
    public bool Unused { get; init; }
}

/// <summary>An arc whose <paramref name="Weight"/>, from 0 to 1, gives its width.</summary>
internal sealed record ArcStyle(double Weight, string Colour, string Label)
{
    public const double DetailSize = 11;

    /// <summary>Small print after the label, or below it.</summary>
    public string Detail { get; init; } = "";

    public string FullLabel => $"{Label} {Detail}".TrimEnd();

    public double Width => Math.Round(1 + (4.5 * Math.Pow(Weight, 1.5)), 1);

    public double LabelWidth(bool oneLine)
    {
        (double label, double detail) = (TextWidth.Of(Label, MapLayout.FontSize), TextWidth.Of(Detail, DetailSize));
        return Detail == "" ? label : oneLine ? label + 3 + detail : Math.Max(label, detail) + 5;
    }
}
