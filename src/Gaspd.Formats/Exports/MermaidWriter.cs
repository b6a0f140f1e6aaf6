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

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static byte[] Write(Sdag model) => Write(model, MapMeasure.Counts);

    public static byte[] Write(Sdag model, MapMeasure measure)
    {
        var style = MapStyle.Of(new MapFlow(model), measure);
        var chart = new StringBuilder("flowchart TD\n");
        foreach (SdagNode node in model.Nodes)
        {
            string shape = node.Kind switch { NodeKind.Input => "((", NodeKind.Output => "(((", _ => "(" };
            NodeStyle look = style.Nodes[node.Id];
            string label = $"{Escape(Caption.Name(node))}<br>{Figure(look.Numbers)}" + string.Concat(
                look.Rows.Select(row => $"<br>• {Escape(string.Join('\n', row.Lines))} {row.Count}".TrimEnd()));
            chart.Append(Invariant, $"  n{node.Id}{shape}\"{label}\"{new string(')', shape.Length)}\n");
        }

        foreach ((SdagArc arc, ArcStyle look) in model.Arcs.Zip(style.Arcs))
        {
            string label = look.Label == "" ? "" : $"|\"{Figure(look.FullLabel)}\"|";
            chart.Append(Invariant, $"  n{arc.From} -->{label} n{arc.To}\n");
        }

        string note = style.Legend.Length == 0 ? style.Note : $"{style.Note} {style.Legend[^1].Label} for the darkest.";
        chart.Append(Invariant, $"  note[\"{Escape(note)}\"]\n  style note fill:none,stroke:none\n");

        // Styles are grouped, since Mermaid refuses a text above 50,000 characters.
        foreach (IGrouping<Shade, SdagNode> nodes in model.Nodes.GroupBy(node => style.Nodes[node.Id].Shade))
        {
            (Shade shade, string name) = (nodes.Key, $"shade{nodes.Key.Fill[1..]}");
            chart.Append(Invariant, $"  classDef {name} fill:{shade.Fill},stroke:{shade.Border},color:{shade.Ink}\n");
            chart.Append(Invariant, $"  class {string.Join(',', nodes.Select(node => $"n{node.Id}"))} {name}\n");
        }

        foreach (IGrouping<string, int> arcs in Enumerable.Range(0, model.Arcs.Count).GroupBy(LineOf))
        {
            chart.Append(Invariant, $"  linkStyle {string.Join(',', arcs)} {arcs.Key}\n");
        }

        return Encoding.UTF8.GetBytes(chart.ToString());

        string LineOf(int arc) => (measure == MapMeasure.Times ? $"stroke:{style.Arcs[arc].Colour}," : "")
            + string.Create(Invariant, $"stroke-width:{style.Arcs[arc].Width:0}px");
    }

    private static string Figure(string text) =>
        text.Replace("<", "#60;").Replace(">", "#62;").Replace("~", "#126;");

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
