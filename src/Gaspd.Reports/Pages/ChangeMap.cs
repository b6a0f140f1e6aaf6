using Gaspd.Core.Changes;
using Gaspd.Core.Models;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>A counted map in grey, with the differences between two logs in colour, numbered by rank.</summary>
internal sealed class ChangeMap
{
    // Blue, vermilion, purple and green stay apart with any common colour blindness. Labels give the direction too.
    private const string More = "#0067a5";
    private const string Fewer = "#c24e00";
    private const string Slower = "#8f2d82";
    private const string Faster = "#00795a";

    // More changes than this would bury the map.
    private const int MaxShown = 12;

    private readonly Sdag counted;
    private readonly Change[] changes;
    private readonly Sdag map;

    public ChangeMap(Sdag counted, IEnumerable<Change> changes)
    {
        (this.counted, this.changes) = (counted, [.. changes.Take(MaxShown)]);

        // A step that has changed may be too rare for the map to have an arc for it.
        IEnumerable<SdagArc> missing = this.changes
            .Where(change => change.Kind != ChangeKind.Activity && !counted.Arcs.Any(arc => IsAbout(change, arc)))
            .Select(change => new SdagArc(NodeOf(change.From, Sdag.Input), NodeOf(change.To, counted.Output), 0, 0))
            .Where(arc => arc.From >= 0 && arc.To >= 0)
            .Where(arc => arc.From != arc.To || counted.Nodes[arc.From].Kind != NodeKind.Group)
            .Distinct();
        map = new Sdag(
            [.. counted.Nodes], [.. counted.Arcs.Concat(missing).OrderBy(arc => arc.From)])
        { Counts = counted.Counts };
    }

    public static string ColourOf(Change change) => change.Kind == ChangeKind.Time
        ? change.After > change.Before ? Slower : Faster
        : change.After > change.Before ? More : Fewer;

    public bool Shows(Change change) => changes.Contains(change)
        && (change.Kind == ChangeKind.Activity
            ? map.Nodes.Any(node => node.Label == change.To
                || GroupRow.Of(node, node).Any(row => row.Label == change.To))
            : map.Arcs.Any(arc => IsAbout(change, arc)));

    public byte[] Svg(int hiddenActivities, bool againstRest)
    {
        var flow = new MapFlow(map);
        var style = MapStyle.Of(flow, MapMeasure.Counts);
        NodeStyle[] nodes =
            [.. style.Nodes.Select(node => new NodeStyle(MapStyle.Plain, node.Count) { Rows = node.Rows })];
        ArcStyle[] arcs = [.. style.Arcs.Select(arc => arc with { Weight = 0.7 * arc.Weight, Colour = "#a9b4c1" })];
        string[] labels = [.. arcs.Select(_ => "")];

        // The most important change comes last, so that its colour wins.
        foreach ((int index, Change change) in changes.Index().Reverse().Where(change => Shows(change.Item)))
        {
            Func<double, string> format = change.Kind == ChangeKind.Time ? Caption.Duration : Caption.Percent;
            (string colour, string label) =
                (ColourOf(change), $"({index + 1}) {format(change.Before)} → {format(change.After)}");
            if (change.Kind == ChangeKind.Activity)
            {
                foreach (SdagNode node in map.Nodes.Where(node => node.Labels.Contains(change.To)))
                {
                    nodes[node.Id] = node.Kind == NodeKind.Group
                        ? nodes[node.Id] with
                        {
                            Rows = [.. nodes[node.Id].Rows.Select(row =>
                                row.Label == change.To ? row with { Count = label, Ink = colour } : row)],
                        }
                        : new NodeStyle(new Shade(colour, colour, "#ffffff"), label);
                }

                continue;
            }

            int[] changed = [.. Enumerable.Range(0, arcs.Length).Where(arc => IsAbout(change, map.Arcs[arc]))];
            int busiest = changed.MaxBy(arc => map.Arcs[arc].Flow);
            labels[busiest] = $"{label} {labels[busiest]}".Trim();
            Array.ForEach(changed, arc => arcs[arc] = new ArcStyle(0.85, colour, labels[arc]));
        }

        (string Colour, string Meaning)[] legend =
            [(More, "more cases"), (Fewer, "fewer cases"), (Slower, "slower"), (Faster, "faster")];
        style = new MapStyle(
            nodes,
            arcs,
            "All cases together"
            + (hiddenActivities == 0
                ? ""
                : $", as if the log lacked {Wording.Count(hiddenActivities, "other activity", "other activities")}")
            + $". {Caption.Coverage(counted)}"
            + (changes.Length == 0 ? "" : " In colour: the share of cases, or the median time, "
                + (againstRest ? "the rest → the chosen cases." : "before → after.")),
            [.. legend.Where(_ => changes.Length > 0)
                .Select(entry => new ArcStyle(0.85, entry.Colour, entry.Meaning))]);
        return SvgWriter.Write(style, MapLayout.Of(flow, style));
    }

    // The activity's busiest node, or -1 if the map lacks it. No activity means the start or the end.
    private int NodeOf(string? activity, int otherwise) => activity is null
        ? otherwise
        : counted.Nodes.Where(node => node.Labels.Contains(activity))
            .OrderByDescending(node => node.Flow)
            .Select(node => node.Id)
            .FirstOrDefault(-1);

    private bool IsAbout(Change change, SdagArc arc) =>
        Has(counted.Nodes[arc.From], change.From) && Has(counted.Nodes[arc.To], change.To);

    private static bool Has(SdagNode node, string? activity) =>
        activity is null ? node.IsTerminal : node.Labels.Contains(activity);
}
