using System.Globalization;
using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>
/// A box or an arc of one map, as a filter. An activity may have several boxes, and only a replay tells which one a
/// case passes. So the text holds the whole map, and means the same in any later run.
/// </summary>
/// <param name="Map">The map.</param>
/// <param name="Kind">How cases are counted on it.</param>
/// <param name="From">The arc's source. Null for a box.</param>
/// <param name="To">The arc's target, or the box.</param>
internal sealed record MapPart(Sdag Map, MapKind Kind, int? From, int To)
{
    public string Description => From is int from ? $"{NameOf(from)} > {NameOf(To)}" : NameOf(To);

    /// <summary>The activities of the box, or of both ends of the arc.</summary>
    public IEnumerable<string> Labels => Map.Nodes[From ?? To].Labels.Union(Map.Nodes[To].Labels);

    /// <summary>The part of a map that a place such as 3 or 3-5 names.</summary>
    /// <exception cref="BadInputException">The map has no such box or arc.</exception>
    public static MapPart Of(Sdag map, MapKind kind, string place) => Ids(place) switch
    {
        [int node] when node < map.Nodes.Count => new(map, kind, null, node),
        [int from, int to] when map.Arcs.Any(arc => (arc.From, arc.To) == (from, to)) => new(map, kind, from, to),
        _ => throw new BadInputException($"The map has no box or arc {Wording.Quote(place)}."),
    };

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    /// <exception cref="BadInputException">The text is anything else.</exception>
    public static MapPart Parse(string text)
    {
        var refusal = new BadInputException(
            $"--through takes a box or an arc as the viewer writes it, not {Wording.Quote(text)}. "
            + "See --with and --step.");
        if (ValueList.Split("through", text)
            is not [string place, ("strict" or "overview") and string kind, string arcs, .. string[] nodes])
        {
            throw refusal;
        }

        var builder = new SdagBuilder();
        foreach (string[] labels in nodes.Select(node => ValueList.Split("through", node)))
        {
            _ = labels is [string label] ? builder.AddNode(label) : builder.AddGroup(labels);
        }

        foreach (int[] arc in arcs.Split(' ').Select(Ids))
        {
            (int from, int to) = arc is [int source, int target] && source <= nodes.Length && target <= nodes.Length + 1
                ? (source, target)
                : throw refusal;
            builder.AddArc(from, to > nodes.Length ? SdagBuilder.Output : to, 1);
        }

        return Of(builder.Build(1), Enum.Parse<MapKind>(kind, ignoreCase: true), place);
    }

    /// <summary>A LIST of the place, the kind of map, its arcs, and then the labels of each of its boxes.</summary>
    public override string ToString() => ValueList.Join(
    [
        FormattableString.Invariant($"{From}{(From is null ? "" : "-")}{To}"),
        Kind.ToString().ToLowerInvariant(),
        string.Join(' ', Map.Arcs.Select(arc => FormattableString.Invariant($"{arc.From}-{arc.To}"))),
        .. Map.Nodes.Skip(1).SkipLast(1).Select(node => ValueList.Join(node.Labels)),
    ]);

    private static int[] Ids(string text) => Array.ConvertAll(text.Split('-'), id =>
        int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : int.MaxValue);

    private string NameOf(int node) =>
        node == Sdag.Input ? "start" : node == Map.Output ? "end" : string.Join(", ", Map.Nodes[node].Labels);
}
