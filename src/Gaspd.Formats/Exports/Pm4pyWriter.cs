using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Exports;

/// <summary>
/// Writes pm4py's directly-follows graph. Its reader keys arcs by name, so nodes of one activity are always merged.
/// </summary>
internal static class Pm4pyWriter
{
    public static byte[] Write(Sdag model)
    {
        var file = new LineModel(model.ToDfg());
        file.Activities(Name);
        file.StartsAndEnds(Count);
        file.InnerArcs(Count).ForEach(file.Line);
        return file.ToBytes();
    }

    public static IEnumerable<string> Losses(Sdag model)
    {
        if (model.ToDfg().Nodes.Count < model.Nodes.Count)
        {
            yield return "A pm4py graph has one node per activity, so the nodes of each activity were merged.";
        }

        if (LineModel.EmptyTrace(model) > 0)
        {
            yield return "A pm4py graph cannot hold cases without events, so they were left out.";
        }
    }

    // pm4py shows these as counts, so the model's expectations serve only where there are no others.
    private static string Count(SdagArc arc) =>
        FormattableString.Invariant($"x{arc.Count ?? WholeCount.Of(arc.Frequency)}");

    // The reader strips each line as Python does, which takes the ASCII separators for white space too.
    private static string Name(string name) =>
        !name.AsSpan().ContainsAny('\r', '\n') && name.Trim().Trim('\x1C', '\x1D', '\x1E', '\x1F') == name
            ? name
            : throw new BadInputException(
                $"A pm4py .dfg file cannot hold the activity {Wording.Quote(name)}, which has a line break, "
                + $"or white space at one end. "
                + "Choose pnml, which pm4py also opens.");
}
