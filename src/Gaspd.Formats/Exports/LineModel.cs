using System.Globalization;
using System.Text;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Exports;

/// <summary>
/// The layout that pm4py's and Ebi's files share: the activities, one a line, and then the start, end and inner arcs,
/// which number the activities from 0.
/// </summary>
internal sealed class LineModel(Sdag model)
{
    private readonly StringBuilder text = new();

    /// <summary>The probability of a case without events.</summary>
    public static double EmptyTrace(Sdag model) =>
        model.Arcs.FirstOrDefault(arc => arc.From == Sdag.Input && arc.To == model.Output).Probability;

    public void Line(string line) => text.Append(line).Append('\n');

    public void Activities(Func<string, string> spell) =>
        Section([.. model.Nodes.Where(node => node.Label is not null).Select(node => spell(node.Label!))]);

    public void StartsAndEnds(Func<SdagArc, string> weight)
    {
        Section([.. model.Arcs.Where(arc => arc.From == Sdag.Input && arc.To != model.Output)
            .Select(arc => Index(arc.To) + weight(arc))]);
        Section([.. model.Arcs.Where(arc => arc.From != Sdag.Input && arc.To == model.Output)
            .Select(arc => Index(arc.From) + weight(arc))]);
    }

    public List<string> InnerArcs(Func<SdagArc, string> weight) =>
        [.. model.Arcs.Where(arc => arc.From != Sdag.Input && arc.To != model.Output)
            .Select(arc => $"{Index(arc.From)}>{Index(arc.To)}{weight(arc)}")];

    /// <summary>Some lines, after a line with their number.</summary>
    public void Section(List<string> lines)
    {
        Line(lines.Count.ToString(CultureInfo.InvariantCulture));
        lines.ForEach(Line);
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(text.ToString());

    private static string Index(int node) => (node - 1).ToString(CultureInfo.InvariantCulture);
}
