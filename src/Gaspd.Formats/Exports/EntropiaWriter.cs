using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Exports;

/// <summary>Writes the two model formats of the Entropia tool.</summary>
internal static class EntropiaWriter
{
    // Entropia adds up a node's counts in 32 bits.
    private const double LargestCount = 2e9;
    private const double Precision = 1e-7;

    // Ebi reads a number as the simplest fraction that rounds to it. Up to eight decimals, that is the number itself.
    private const long ProbabilityUnits = 100_000_000;

    /// <summary>A state for each node. What a state's transitions leave of 1 is its chance of stopping.</summary>
    public static byte[] WriteSdfa(Sdag model) => Write(model, json =>
    {
        Dictionary<SdagArc, decimal> rounded =
            model.Arcs.GroupBy(arc => arc.From).SelectMany(RoundToSumOfOne).ToDictionary();
        json.WriteNumber("initialState", Sdag.Input);
        json.WriteStartArray("transitions");
        foreach (SdagArc arc in model.Arcs.Where(arc => arc.To != model.Output))
        {
            json.WriteStartObject();
            json.WriteNumber("from", arc.From);
            json.WriteNumber("to", arc.To);
            json.WriteString("label", model.Nodes[arc.To].Label);
            json.WriteNumber("prob", rounded[arc]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    /// <summary>Entropia tells the start and the end by their arcs, so an activity may be named like either.</summary>
    public static byte[] WriteGraph(Sdag model) => Write(model, json =>
    {
        double scale = Scale(model);
        json.WriteStartArray("nodes");
        foreach (SdagNode node in model.Nodes)
        {
            json.WriteStartObject();
            json.WriteNumber("id", node.Id);
            json.WriteString("label", node.Label ?? (node.Kind == NodeKind.Input ? "INPUT" : "OUTPUT"));
            json.WriteNumber("freq", WholeCount.Of(node.Frequency * scale));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("arcs");
        foreach (SdagArc arc in model.Arcs)
        {
            json.WriteStartObject();
            json.WriteNumber("from", arc.From);
            json.WriteNumber("to", arc.To);
            json.WriteNumber("freq", WholeCount.Of(arc.Frequency * scale));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    /// <summary>
    /// Rounds the probabilities of a node's arcs so that none is 0 and they add up to exactly 1. Ebi refuses a sum
    /// above 1, and takes one below 1 for a chance of stopping.
    /// </summary>
    private static IEnumerable<(SdagArc, decimal)> RoundToSumOfOne(IEnumerable<SdagArc> arcs)
    {
        long unitsLeft = ProbabilityUnits;
        double probabilityLeft = arcs.Sum(arc => arc.Probability);

        // The rarest first, so that the likeliest take up the rounding errors.
        foreach (SdagArc arc in arcs.OrderBy(arc => arc.Probability))
        {
            long units = WholeCount.Of(unitsLeft * (arc.Probability / probabilityLeft));
            unitsLeft -= units;
            probabilityLeft -= arc.Probability;
            yield return (arc, (decimal)units / ProbabilityUnits);
        }
    }

    /// <summary>
    /// The power of ten by which frequencies become whole counts that still give the model's probabilities.
    /// </summary>
    private static double Scale(Sdag model)
    {
        double busiest = model.Nodes.Max(node => node.Frequency);
        double scale = 1;
        while (busiest * scale > LargestCount)
        {
            scale /= 10;
        }

        while (busiest * scale * 10 <= LargestCount && !model.Arcs.All(arc => IsWhole(arc.Frequency * scale)))
        {
            scale *= 10;
        }

        return scale;
    }

    private static bool IsWhole(double count) => Math.Abs(WholeCount.Of(count) - count) <= Precision * count;

    // Entropia keeps one transition per state and label, and would drop the others without a word.
    private static byte[] Write(Sdag model, Action<Utf8JsonWriter> body)
    {
        if (model.Arcs.CountBy(arc => (arc.From, model.Nodes[arc.To].Label))
            .FirstOrDefault(step => step.Value > 1).Key.Label is string twice)
        {
            throw new BadInputException(
                "Entropia's formats need a deterministic model, but a node has two successors named "
                + $"{Wording.Quote(twice)}. Merge them with --dfg, or choose sdfm or pnml.");
        }

        return JsonText.File(json =>
        {
            json.WriteStartObject();
            body(json);
            json.WriteEndObject();
        });
    }
}
