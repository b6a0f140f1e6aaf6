using Gaspd.Core.Models;

namespace Gaspd.Formats.Exports;

/// <summary>Writes a model as a table with a row per arc. The start and the end have no name.</summary>
internal static class ArcsCsvWriter
{
    public static byte[] Write(Sdag model)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(bytes))
        {
            csv.WriteRow(
                "from_id",
                "from",
                "to_id",
                "to",
                "count",
                "probability",
                "median_seconds",
                "mean_seconds",
                "total_seconds");
            foreach (SdagArc arc in model.Arcs)
            {
                (string? from, string? to) = (model.Nodes[arc.From].Label, model.Nodes[arc.To].Label);
                csv.WriteRow(
                    arc.From,
                    from,
                    arc.To,
                    to,
                    arc.Count,
                    arc.Probability,
                    arc.Time?.Median,
                    arc.Time?.Mean,
                    arc.Time?.Total);
            }
        }

        return bytes.ToArray();
    }
}
