using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Exports;

/// <summary>Writes a model as a table with a row per arc. The start and the end have no name.</summary>
internal static class ArcsCsvWriter
{
    private static readonly string[] Columns =
        ["from_id", "from", "to_id", "to", "count", "probability", "median_seconds", "mean_seconds", "total_seconds"];

    private static readonly string[] WaitColumns = ["median_wait_seconds", "mean_wait_seconds", "total_wait_seconds"];

    public static byte[] Write(Sdag model)
    {
        bool waits = model.Arcs.Any(arc => arc.Wait is not null);
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(bytes))
        {
            csv.WriteRow([.. Columns, .. waits ? WaitColumns : []]);
            foreach (SdagArc arc in model.Arcs)
            {
                csv.WriteRow(
                [
                    arc.From, Caption.FullName(model.Nodes[arc.From]), arc.To, Caption.FullName(model.Nodes[arc.To]),
                    arc.Count, arc.Probability, .. Seconds(arc.Time), .. waits ? Seconds(arc.Wait) : [],
                ]);
            }
        }

        return bytes.ToArray();
    }

    public static IEnumerable<string> Losses(Sdag model) => model.HasGroups
        ? ["A table of arcs names a group by its members, and leaves out their counts and the steps between them."]
        : [];

    private static object?[] Seconds(WaitingTime? time) => [time?.Median, time?.Mean, time?.Total];
}
