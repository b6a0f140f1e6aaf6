using System.Globalization;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Models;

/// <summary>
/// Reads our own model files, and Entropia's <c>.sdfa</c> and <c>.json</c>. The content decides which it is.
/// </summary>
public static class ModelReader
{
    /// <summary>Reads the model in a file.</summary>
    /// <exception cref="BadInputException">
    /// The file is missing, or is not a sound model in one of these formats.
    /// </exception>
    public static Sdag Read(string path)
    {
        try
        {
            using FileStream stream = File.Exists(path)
                ? File.OpenRead(path)
                : throw new BadInputException("There is no such file.");
            return Read(stream);
        }
        catch (Exception error) when (error is BadInputException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the model '{path}'. {error.Message}", error);
        }
    }

    /// <summary>Reads a model from a stream, which stays open.</summary>
    /// <exception cref="BadInputException">It is not a sound model in one of these formats.</exception>
    public static Sdag Read(Stream stream)
    {
        using JsonDocument document = Parse(stream);
        var model = new JsonEntry(document.RootElement, "The model");
        if (model.Has("transitions"))
        {
            return EntropiaReader.ReadSdfa(model);
        }

        if (model.Has("models"))
        {
            throw new BadInputException("It is a whole front. Name one of the files in the models folder beside it.");
        }

        return model.Has("formatVersion") || model.List("nodes").Any(node => node.Has("kind"))
            ? ReadOwn(model)
            : EntropiaReader.ReadGraph(model);
    }

    private static JsonDocument Parse(Stream stream)
    {
        try
        {
            return JsonDocument.Parse(
                stream,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"It is not JSON (line {error.LineNumber + 1}). A model is one of our .json files, "
                + $"or Entropia's .sdfa or .json.",
                error);
        }
    }

    private static Sdag ReadOwn(JsonEntry model)
    {
        if (model.Has("formatVersion") && model.Number("formatVersion") != ModelJson.FormatVersion)
        {
            throw new BadInputException(
                $"It has format version {model.Text("formatVersion")}, which this release does not know.");
        }

        var graph = new NamedGraph();
        double cases = 0;
        // An activity's home is its node with the lowest id, wherever the file lists it.
        foreach (JsonEntry node in model.List("nodes")
            .OrderBy(node =>
                long.TryParse(node.Text("id"), CultureInfo.InvariantCulture, out long id) ? id : long.MaxValue))
        {
            NodeKind kind = node.Text("kind") switch
            {
                "input" => NodeKind.Input,
                "activity" => NodeKind.Activity,
                "output" => NodeKind.Output,
                string other =>
                    throw new BadInputException($"A node is of the kind '{other}', not input, activity or output."),
            };
            graph.AddNode(node.Text("id"), kind, kind == NodeKind.Activity ? node.Text("label") : null);
            cases = kind == NodeKind.Input && node.Has("frequency") ? node.Number("frequency") : cases;
        }

        foreach (IGrouping<string, JsonEntry> leaving in model.List("arcs").GroupBy(arc => arc.Text("from")))
        {
            double total = leaving.Sum(arc => arc.Number("probability"));
            if (Math.Abs(total - 1) > NamedGraph.Rounding)
            {
                throw new BadInputException(FormattableString.Invariant(
                    $"The probabilities out of node {leaving.Key} add up to {total}, not 1."));
            }

            foreach (JsonEntry arc in leaving)
            {
                graph.AddArc(leaving.Key, arc.Text("to"), arc.Number("probability"));
            }
        }

        Sdag map = graph.Build(cases);
        return model.Has("counts") ? WithCounts(map, model, graph) : map;
    }

    private static Sdag WithCounts(Sdag map, JsonEntry model, NamedGraph graph)
    {
        JsonEntry counts = model.Object("counts");
        MapKind kind = counts.Text("kind") switch
        {
            "strict" => MapKind.Strict,
            "overview" => MapKind.Overview,
            string other =>
                throw new BadInputException($"Its counts are of the kind '{other}', not strict or overview."),
        };
        ILookup<int, JsonEntry> nodes = model.List("nodes").ToLookup(node => graph.IdIn(map, node.Text("id")));
        ILookup<(int, int), JsonEntry> arcs =
            model.List("arcs").ToLookup(arc => (graph.IdIn(map, arc.Text("from")), graph.IdIn(map, arc.Text("to"))));
        return new Sdag(
            [.. map.Nodes.Select(node => node with { Count = nodes[node.Id].Single().Count("count") })],
            [.. map.Arcs.Select(arc => arc with
            {
                Count = arcs[(arc.From, arc.To)].Sum(entry => entry.Count("count")),
                Time = arcs[(arc.From, arc.To)].ToArray() is [JsonEntry entry] && entry.Has("time")
                    ? TimeOf(entry.Object("time"))
                    : null,
            })])
        { Counts = new MapCounts(kind, counts.Count("cases"), counts.Count("events")) };

        static WaitingTime TimeOf(JsonEntry time) =>
            new(time.SignedNumber("median"), time.SignedNumber("mean"), time.SignedNumber("total"));
    }
}
