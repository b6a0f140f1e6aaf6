using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Testing;

/// <summary>Models that are hard to draw.</summary>
internal static class DrawnModels
{
    public static Sdag Chain(IEnumerable<string> names, bool loops = false)
    {
        var builder = new SdagBuilder();
        int last = SdagBuilder.Input;
        foreach (string name in names)
        {
            int node = builder.AddNode(name);
            builder.AddArc(last, node, 1);
            builder.AddArc(node, node, loops ? 1 : 0);
            last = node;
        }

        builder.AddArc(last, SdagBuilder.Output, 1);
        return builder.Build(100);
    }

    /// <summary>The map of a and then b, counted on <see cref="TimedLog"/>.</summary>
    public static Sdag Counted(MapKind kind) => new LogReplay(TimedLog()).Count(Chain(["a", "b"]), kind);

    /// <summary>Ten short cases, in which one event follows another after two hours.</summary>
    public static EventLog TimedLog()
    {
        var builder = new EventLogBuilder();
        foreach (string trace in "ab ab ab ab axb axb axb a a b".Split(' '))
        {
            builder.AddCase(
                [.. trace.Select(letter => builder.Activity($"{letter}"))],
                [.. trace.Select((_, index) => (index + 1) * 2 * TimeSpan.TicksPerHour)],
                null);
        }

        return builder.Build();
    }

    /// <summary>The activity "first", a group of these members that some cases skip, and then "last".</summary>
    public static Sdag Grouped(params string[] members)
    {
        var builder = new SdagBuilder();
        (int first, int group, int last) =
            (builder.AddNode("first"), builder.AddGroup(members), builder.AddNode("last"));
        builder.AddArc(SdagBuilder.Input, first, 1);
        builder.AddArc(first, group, 9);
        builder.AddArc(first, last, 1);
        builder.AddArc(group, last, 1);
        builder.AddArc(last, SdagBuilder.Output, 1);
        return builder.Build(100);
    }

    /// <summary>Each case does one of many activities.</summary>
    public static Sdag Fan(int width)
    {
        var builder = new SdagBuilder();
        for (int index = 0; index < width; index++)
        {
            int node = builder.AddNode($"choice {index}");
            builder.AddArc(SdagBuilder.Input, node, 1 + (index % 7));
            builder.AddArc(node, SdagBuilder.Output, 1);
        }

        return builder.Build(100_000);
    }

    /// <summary>A random tree from the input, with light arcs between any nodes.</summary>
    public static Sdag Tangle(int seed, int nodes, int extraArcs)
    {
        var random = new Random(seed);
        var builder = new SdagBuilder();
        var hasChild = new bool[nodes + 1];
        for (int node = 1; node <= nodes; node++)
        {
            int parent = Math.Max(node - 1 - random.Next(3), 0);
            builder.AddArc(parent, builder.AddNode($"step {new string('w', random.Next(30))} {node}"), 100);
            hasChild[parent] = true;
        }

        for (int node = 0; node <= nodes; node++)
        {
            builder.AddArc(node, SdagBuilder.Output, hasChild[node] ? random.Next(4) / 3 : 50);
        }

        for (int arc = 0; arc < extraArcs; arc++)
        {
            builder.AddArc(random.Next(nodes + 1), 1 + random.Next(nodes), 1 + random.Next(20));
        }

        return builder.Build(5_000);
    }

    public static Sdag Named(string name) => name switch
    {
        "one arc" => Chain([]),
        "self-loops" => Chain(["a", "b", "a"], loops: true),
        "awkward names" => Chain(AwkwardNames.All),
        "control characters" => Chain(["a\0b\u0001", "two\r\nlines", "half \ud83d", "\uffff", " ", "tab\there"]),
        "long names" => Chain(
            [new string('W', 20_000), string.Concat(Enumerable.Repeat("word ", 400)), new string('审', 2_000)],
            loops: true),
        "awkward group" => Grouped([.. AwkwardNames.All[..7], "two\nlines"]),
        "long group" => Grouped([.. Enumerable.Range(0, 40).Select(index => $"member {index}")]),
        "5,000 in a row" => Chain(Enumerable.Range(0, 5_000).Select(index => $"a{index}")),
        "5,000 side by side" => Fan(5_000),
        "everything follows everything" => Tangle(1, 25, 3_000),
        "size 1,000" => Tangle(2, 200, 550),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };
}
