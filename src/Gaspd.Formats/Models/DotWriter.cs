using System.Globalization;
using System.Security;
using System.Text;
using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Models;

/// <summary>Writes a model as a process map for Graphviz.</summary>
internal static class DotWriter
{
    private const string Header = """
        digraph model {
          graph [fontname="Helvetica", fontsize=11, nodesep=0.35, ranksep=0.35, pad=0.2];
          node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", margin="0.16,0.07"];
          edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];

        """;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static byte[] Write(Sdag model) => Write(model, MapMeasure.Counts);

    public static byte[] Write(Sdag model, MapMeasure measure)
    {
        var flow = new MapFlow(model);
        var style = MapStyle.Of(flow, measure);
        var dot = new StringBuilder(Header.ReplaceLineEndings("\n"));
        AppendNote(dot, style);

        // The order of declaration steers which arc of a loop Graphviz points upwards.
        foreach (int id in flow.Order)
        {
            (SdagNode node, NodeStyle look) = (model.Nodes[id], style.Nodes[id]);
            dot.Append(Invariant, $"  n{id} [label=");
            if (node.Kind == NodeKind.Group)
            {
                AppendGroup(dot, look);
            }
            else
            {
                AppendLines(dot.Append('"'), Caption.Lines(Caption.Name(node)));
                dot.Append(look.Numbers).Append('"');
            }

            dot.Append(Invariant, $", fillcolor=\"{look.Shade.Fill}\", color=\"{look.Shade.Border}\"");
            dot.Append(Invariant, $", fontcolor=\"{look.Shade.Ink}\"");

            // Graphviz keeps the arcs within a group straight.
            dot.Append(flow.MainNodes.Contains(id) ? ", group=main" : "");
            dot.Append(node.IsTerminal ? ", shape=ellipse, style=filled, margin=0.03];\n" : "];\n");
        }

        foreach ((int index, SdagArc arc) in model.Arcs.Index())
        {
            ArcStyle look = style.Arcs[index];
            dot.Append(Invariant, $"  n{arc.From} -> n{arc.To} [label=\"  {look.FullLabel}\"");
            dot.Append(Invariant, $", penwidth={look.Width:0.#}");
            dot.Append(Invariant, $", color=\"{look.Colour}\", weight={flow.Pull(index)}];\n");
        }

        dot.Append(Invariant, $"  {{ rank=source; n{Sdag.Input}; }}\n  {{ rank=sink; n{model.Output}; }}\n}}\n");
        return Encoding.UTF8.GetBytes(dot.ToString());
    }

    // An HTML-like label, since only that can have columns.
    private static void AppendGroup(StringBuilder dot, NodeStyle look)
    {
        dot.Append("""<<table border="0" cellspacing="0" cellpadding="2">""");
        AppendRow($"<i>{Caption.AnyOrder}</i>", $"    {look.Numbers}");
        foreach (GroupRow row in look.Rows)
        {
            IEnumerable<string> lines = row.Lines.Select(line => SecurityElement.Escape(line).Replace("\\", "\\\\"));
            AppendRow(string.Join("<br/>", lines), row.Count);
        }

        dot.Append("</table>>");

        void AppendRow(string name, string count) => dot
            .Append(Invariant, $"""<tr><td align="left" balign="left">{name}</td>""")
            .Append(Invariant, $"""<td align="right">{SecurityElement.Escape(count)}</td></tr>""");
    }

    // An HTML-like label, since only that can have colours. It holds none of the log's own text.
    private static void AppendNote(StringBuilder dot, MapStyle style)
    {
        IEnumerable<string> lines =
            style.Note.Replace(". ", ".\n").Split('\n').Select(line => SecurityElement.Escape(line));
        IEnumerable<string> legend = style.Legend.Select(sample =>
            $"<font color=\"{sample.Colour}\">■</font> {SecurityElement.Escape(sample.Label)}");
        string rest = style.Legend.Length > 0 ? $"<br/>{string.Join("   ", legend)}" : "";
        dot.Append(Invariant, $"  label=<<br/>{string.Join("<br/>", lines)}{rest}>;\n");
    }

    // Graphviz gives a meaning to backslashes and to entities, and older releases refuse one quoted string above 16 KB.
    private static void AppendLines(StringBuilder dot, IReadOnlyList<string> lines)
    {
        for (int line = 0; line < lines.Count; line++)
        {
            int start = dot.Length;
            dot.Append(lines[line]);
            dot.Replace("\\", "\\\\", start, dot.Length - start);
            dot.Replace("\"", "\\\"", start, dot.Length - start);
            dot.Replace("&", "&amp;", start, dot.Length - start);
            dot.Append(line % 16 == 15 ? "\\n\" + \"" : "\\n");
        }
    }
}
