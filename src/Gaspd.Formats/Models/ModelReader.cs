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
        if (model.Has("formatVersion")
            && model.Number("formatVersion") is not (ModelJson.FormatVersion or ModelJson.GroupsFormatVersion))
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
                "group" => NodeKind.Group,
                "output" => NodeKind.Output,
                string other => throw new BadInputException(
                    $"A node is of the kind '{other}', not input, activity, group or output."),
            };
            if (kind == NodeKind.Group)
            {
                graph.AddGroup(node.Text("id"), node.List("members").Select(member => member.Text("label")));
                continue;
            }

            graph.AddNode(node.Text("id"), kind, kind == NodeKind.Activity ? node.Text("label") : null);
            string scale = node.Has("frequency") ? "frequency" : "count";
            cases = kind == NodeKind.Input && node.Has(scale) ? node.Number(scale) : cases;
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
        return model.Has("counts") ? CountsReader.AddTo(map, model, graph) : map;
    }
}
