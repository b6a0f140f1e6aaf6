using System.Globalization;
using System.Text;
using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Exports;

/// <summary>Writes a model as a Mermaid flowchart, which GitHub, GitLab and many wikis draw from text.</summary>
internal static class MermaidWriter
{
    private const char WordJoiner = '\u2060';

    // Mermaid acts on these even when they are written as entities: maths, icons, and its own stand-ins. An invisible
    // joiner parts them.
    private static readonly string[] Commands = ["$$", ":fa-", "¶ß", "ﬂ°"];

    public static byte[] Write(Sdag model)
    {
        var style = new MapStyle(model);
        var chart = new StringBuilder("flowchart TD\n");
        foreach (SdagNode node in model.Nodes)
        {
            string shape = node.Kind switch { NodeKind.Input => "((", NodeKind.Output => "(((", _ => "(" };
            string label = $"{Escape(Caption.Name(node))}<br>{Figure(Caption.Count(node.Frequency))}";
            chart.Append(
                CultureInfo.InvariantCulture, $"  n{node.Id}{shape}\"{label}\"{new string(')', shape.Length)}\n");
        }

        foreach (SdagArc arc in model.Arcs)
        {
            string label = Figure($"{Caption.Percent(arc.Probability)} ({Caption.Count(arc.Frequency)})");
            chart.Append(CultureInfo.InvariantCulture, $"  n{arc.From} -->|\"{label}\"| n{arc.To}\n");
        }

        // Styles are grouped, since Mermaid refuses a text above 50,000 characters.
        foreach ((
            int index,
            IGrouping<(string Fill, string Border, string Ink), SdagNode> shade) in model.Nodes.GroupBy(style.Colours)
                .Index())
        {
            chart.Append(
                CultureInfo.InvariantCulture,
                $"  classDef shade{index} fill:{shade.Key.Fill},stroke:{shade.Key.Border},color:{shade.Key.Ink}\n");
            chart.Append(
                CultureInfo.InvariantCulture,
                $"  class {string.Join(',', shade.Select(node => $"n{node.Id}"))} shade{index}\n");
        }

        foreach (IGrouping<double, int> arcs in Enumerable.Range(0, model.Arcs.Count)
            .GroupBy(arc => Math.Round(style.Width(model.Arcs[arc]))))
        {
            chart.Append(
                CultureInfo.InvariantCulture, $"  linkStyle {string.Join(',', arcs)} stroke-width:{arcs.Key}px\n");
        }

        return Encoding.UTF8.GetBytes(chart.ToString());
    }

    private static string Figure(string text) => text.Replace("<", "#60;").Replace(">", "#62;");

    // A label is read as Markdown and HTML, so all signs but the plainest become Mermaid's numeric entities.
    private static string Escape(string text) =>
        string.Concat(Commands.Aggregate(text, Break).Select(sign => sign switch
        {
            '\n' => "<br>",
            ' ' or ',' or '(' or ')' or '/' or '?' => sign.ToString(),
            _ when char.IsAsciiLetterOrDigit(sign) || (sign > 0x9F && sign != WordJoiner) => sign.ToString(),
            _ => FormattableString.Invariant($"#{(int)sign};"),
        }));

    private static string Break(string text, string command) =>
        text.Replace(command, $"{command[0]}{WordJoiner}{command[1..]}{WordJoiner}", StringComparison.Ordinal);
}
