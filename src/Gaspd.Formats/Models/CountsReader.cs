using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Models;

/// <summary>Reads the counts and times of one of our own model files.</summary>
internal static class CountsReader
{
    public static Sdag AddTo(Sdag map, JsonEntry model, NamedGraph graph)
    {
        JsonEntry counts = model.Object("counts");
        MapKind kind = counts.Text("kind") switch
        {
            "strict" => MapKind.Strict,
            "overview" => MapKind.Overview,
            string other =>
                throw new BadInputException($"Its counts are of the kind '{other}', not strict or overview."),
        };
        JsonEntry[] nodes = [.. model.List("nodes").OrderBy(node => graph.IdIn(map, node.Text("id")))];
        ILookup<(int, int), JsonEntry> arcs =
            model.List("arcs").ToLookup(arc => (graph.IdIn(map, arc.Text("from")), graph.IdIn(map, arc.Text("to"))));
        return new Sdag(
            [.. map.Nodes.Select(node => Counted(node, nodes[node.Id]))],
            [.. map.Arcs.Select(arc => Counted(arc, [.. arcs[(arc.From, arc.To)]]))])
        {
            Counts = new MapCounts(kind, counts.Count("cases"), counts.Count("events"))
            {
                Variants = counts.Has("variants") ? counts.Count("variants") : null,
                WorkingHours = counts.IsTrue("workingHours"),
            },
            Escapes = [.. nodes.SelectMany((node, id) => node.OptionalList("escapes").Select(escape => new Escape(
                id, escape.Has("label") ? escape.Text("label") : null, escape.Count("count"), Time(escape, "time"))))],
        };
    }

    private static SdagNode Counted(SdagNode node, JsonEntry entry) => node with
    {
        Count = entry.Count("count"),
        Members = [.. node.Members.Zip(
            entry.OptionalList("members"),
            (member, given) => new GroupMember(member.Label, given.Count("visits"), given.Count("count")))],
        Orders = [.. entry.OptionalList("orders")
            .Select(order => new VisitOrder(new(order.Texts("labels")), order.Count("count")))],
        Time = Time(entry, "time"),
        Work = Time(entry, "work"),
    };

    // Where a file lists an arc twice, its counts add up and its medians do not.
    private static SdagArc Counted(SdagArc arc, JsonEntry[] entries) => arc with
    {
        Count = entries.Sum(entry => entry.Count("count")),
        Time = entries.Length == 1 ? Time(entries[0], "time") : null,
        Wait = entries.Length == 1 ? Time(entries[0], "wait") : null,
    };

    private static WaitingTime? Time(JsonEntry owner, string name)
    {
        JsonEntry time = owner.Object(name);
        return owner.Has(name)
            ? new WaitingTime(time.SignedNumber("median"), time.SignedNumber("mean"), time.SignedNumber("total"))
            {
                Count = time.Has("count") ? time.Count("count") : null,
            }
            : null;
    }
}
